// Only an update, or a run that follows a killed one, loads this folder.

export {journalStepFor, readJournal, writeJournal} from './journal.js';
export {isComplete, recoverKilledRun} from './recover.js';
