// The second thread, as the rest of the code sees it. In a run of thousands of files it reads, compares and writes
// beside the main thread. It only ever saves time: what it does not get done, the main thread does the usual way.
export {withCompareAhead, type CompareAhead, type Comparison} from './compare-ahead.js';
export {withReadAhead, type ReadAhead} from './read-ahead.js';
export {isWorthAThread, prepareSideThread} from './worker-thread.js';
export {SideWriter} from './write-files.js';
