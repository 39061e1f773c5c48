// Ajv's drafts and its formats must share one copy of Ajv's core, so they are bundled together, from this file.
import type {Ajv} from 'ajv';

export = {
	draft07: () => require('ajv') as typeof Ajv,
	draft2019: () => require('ajv/dist/2019.js') as typeof Ajv,
	draft2020: () => require('ajv/dist/2020.js') as typeof Ajv,
	formats: () => require('ajv-formats') as (validator: Ajv) => Ajv,
};
