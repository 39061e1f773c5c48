// What the command line and the library need to build a job's request. They may import only from `jobs/` and `core/`.
export {
	readAssignment,
	readFileAssignment,
	readKey,
	textAssignment,
	type Assignment,
} from '../parameters/assignment.js';
export {arrayPolicies} from '../parameters/layering.js';
export type {ParameterRequest} from '../parameters/parameters.js';
export {splitAtCommas, type ParameterInput} from '../parameters/parameter-files.js';
export {escapePolicies, missingPolicies} from '../template/index.js';
export {existingPolicies} from './write-tree.js';
