// The entry file of the second thread, built as `paramplate-worker.cjs`. It works through each batch that it is sent.
import {parentPort} from 'node:worker_threads';
import {claimItem, itemStates} from './item-states.js';
import {tasks, type TaskMessage, type TaskName} from './tasks.js';

parentPort?.on('message', (message: TaskMessage<TaskName> | 'stop') => {
	if (message === 'stop') {
		parentPort?.postMessage('stopped');
	} else {
		runTask(message);
	}
});

/** An error is not caught. It ends the thread, and the main thread then meets the same error and reports it. */
function runTask<Name extends TaskName>({name, batch, states}: TaskMessage<Name>): void {
	const task = tasks[name];
	for (let index = 0; index < states.length; index++) {
		if (claimItem(states, index, itemStates.begun)) {
			const hasSucceeded = task(batch, index);
			Atomics.store(states, index, hasSucceeded ? itemStates.done : itemStates.failed);
		}
	}
}
