// Libraries that most runs do not need. Each is loaded on first use, and synchronously, because `render` is.
// To add one, give it a line here and one in `libraries/loaders.cts`. Code that can wait may simply use `import()`.
import type * as ChildProcess from 'node:child_process';
import type * as Crypto from 'node:crypto';
import nodeModule from 'node:module';
import type * as WorkerThreads from 'node:worker_threads';
import loaders from './libraries/loaders.cjs';

export const yamlLibrary = once(loaders.yaml);
export const picomatchLibrary = once(loaders.picomatch);
export const jsonPathLibrary = once(loaders.jsonPath);
export const jsYamlLibrary = once(loaders.jsYaml);
export const smolTomlLibrary = once(loaders.smolToml);
export const tomlParserLibrary = once(loaders.tomlParser);
export const saxesLibrary = once(loaders.saxes);
export const semverLibrary = once(loaders.semver);
export const decimalLibrary = once(loaders.big);
export const changeCaseLibrary = once(loaders.changeCase);
export const pluralizeLibrary = once(loaders.pluralize);
export const dateFormatLibrary = once(loaders.dateFormat);
export const ajvFormatsLibrary = once(() => loaders.ajv().formats());

/** By the draft of JSON Schema that each checks. */
export const ajvLibraries = {
	'draft-07': once(() => loaders.ajv().draft07()),
	'2019-09': once(() => loaders.ajv().draft2019()),
	'2020-12': once(() => loaders.ajv().draft2020()),
};

export const cryptoLibrary = once(() => requireBuiltIn('node:crypto') as typeof Crypto);
export const childProcessLibrary = once(() => requireBuiltIn('node:child_process') as typeof ChildProcess);
export const workerThreadsLibrary = once(() => requireBuiltIn('node:worker_threads') as typeof WorkerThreads);

/** Imports a file of the user's by its URL. A plain `import()` fails when the command runs from a code cache. */
export const {importModule} = loaders;

function once<Library>(load: () => Library): () => Library {
	let library: Library | undefined;
	return () => (library ??= load());
}

/** A bundled program may have neither `require` nor `import.meta.url`. For a built-in module, any path will do. */
function requireBuiltIn(name: `node:${string}`): unknown {
	return nodeModule.createRequire(process.execPath)(name);
}
