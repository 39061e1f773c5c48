// This is CommonJS because a literal `require` is the only lazy, synchronous import that every bundler follows.
// The build keeps this file apart from the rest, and bundles each module that it requires into a file of its own.
import type Big from 'big.js';
import type * as ChangeCase from 'change-case' with {'resolution-mode': 'import'};
import type * as DateFormat from 'date-fns/format';
import type * as JsYaml from 'js-yaml' with {'resolution-mode': 'import'};
import type * as JsonP3 from 'json-p3' with {'resolution-mode': 'import'};
import type picomatch from 'picomatch';
import type pluralize from 'pluralize';
import type * as Saxes from 'saxes';
import type * as SmolToml from 'smol-toml' with {'resolution-mode': 'import'};
import type * as TomlParser from 'toml-eslint-parser' with {'resolution-mode': 'import'};
import type * as Yaml from 'yaml';
import type semver from 'semver';
import type ajv from './ajv.cjs';

export = {
	yaml: () => require('yaml') as typeof Yaml,
	picomatch: () => require('picomatch') as typeof picomatch,
	jsonPath: () => require('json-p3') as typeof JsonP3,
	jsYaml: () => require('js-yaml') as typeof JsYaml,
	smolToml: () => require('smol-toml') as typeof SmolToml,
	tomlParser: () => require('toml-eslint-parser') as typeof TomlParser,
	saxes: () => require('saxes') as typeof Saxes,
	semver: () => require('semver') as typeof semver,
	big: () => require('big.js') as typeof Big,
	changeCase: () => require('change-case') as typeof ChangeCase,
	pluralize: () => require('pluralize') as typeof pluralize,
	dateFormat: () => require('date-fns/format') as typeof DateFormat,
	ajv: () => require('./ajv.cjs') as typeof ajv,
	importModule: async (url: string): Promise<unknown> => import(/* webpackIgnore: true */ url),
};
