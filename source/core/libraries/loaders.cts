// This is CommonJS because a literal `require` is the only lazy, synchronous import that every bundler follows.
// The build keeps this file apart from the rest, and bundles each module that it requires into a file of its own.
import type * as JsonP3 from 'json-p3' with {'resolution-mode': 'import'};
import type picomatch from 'picomatch';
import type * as Yaml from 'yaml';
import type ajv from './ajv.cjs';

export = {
	yaml: () => require('yaml') as typeof Yaml,
	picomatch: () => require('picomatch') as typeof picomatch,
	jsonPath: () => require('json-p3') as typeof JsonP3,
	ajv: () => require('./ajv.cjs') as typeof ajv,
	importModule: async (url: string): Promise<unknown> => import(/* webpackIgnore: true */ url),
};
