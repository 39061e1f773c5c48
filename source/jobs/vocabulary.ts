// What a front end needs to put a request together, so that it reaches no further in than `jobs/`.
export {readAssignment, readKey, textAssignment, type Assignment} from '../parameters/assignment.js';
export {arrayPolicies} from '../parameters/layering.js';
export type {ParameterRequest} from '../parameters/parameters.js';
export {splitAtCommas, type ParameterInput} from '../parameters/parameter-files.js';
export {escapePolicies, missingPolicies} from '../template/index.js';
export {existingPolicies} from './write-tree.js';
