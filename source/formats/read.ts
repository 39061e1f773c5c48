export {readData} from './table.js';
