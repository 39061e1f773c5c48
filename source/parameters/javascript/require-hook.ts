import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';
import {types} from 'node:util';
import {displayPath} from '../../core/display-path.js';

/** Every `require` has the same cache, so any path will do. */
const {cache} = Module.createRequire(process.execPath);

/** What `require` adds to a path, in search of a file. */
const impliedEndings = ['', '.js', '.json', '/index.js', '/index.json'];

/** The text of each ES module that `require` has loaded, by its file. */
const requiredEsModules = new Map<string, string>();

/**
 * Tells `onFile` of each of the user's files that `require` loads or looks for, until the returned function is called.
 * Node's own hooks do not see `require` before 22.15, and `module.children` omits a module that failed.
 */
export function hookRequire(run: number, onFile: (file: string) => void): () => void {
	// oxlint-disable-next-line typescript/unbound-method -- It is called with its module as `this`, and is put back.
	const original = Module.prototype.require;
	Module.prototype.require = function (this: Module, specifier: string): unknown {
		const file = resolve(specifier, this.filename);
		const files = file === undefined ? candidatesFor(specifier, this.filename) : [file];
		for (const usersFile of files.filter(candidate => isUsersFile(candidate))) {
			onFile(usersFile);
		}

		if (file === undefined || !isUsersFile(file)) {
			return original.call(this, specifier);
		}

		refuseChangedEsModule(file);
		const exported: unknown = original.call(this, specifierForRun(file, run));
		rememberIfEsModule(file, exported);
		return exported;
	};

	return () => {
		Module.prototype.require = original;
	};
}

/** Makes `require` find and read these files anew. */
export function forgetRequired(files: ReadonlySet<string>): void {
	for (const [file, module] of Object.entries(cache)) {
		// A failed `import` leaves behind CommonJS modules that were read but never run, with their old text.
		if (files.has(file) || !module?.loaded) {
			delete cache[file];
		}
	}

	// Without this, `./zones` would still lead to zones.js after it has become zones/index.js.
	const {_pathCache: resolvedPaths = {}} = Module as {_pathCache?: Record<string, string>};
	for (const [request, file] of Object.entries(resolvedPaths)) {
		if (files.has(file)) {
			delete resolvedPaths[request];
		}
	}
}

function resolve(specifier: string, parentFile: string): string | undefined {
	try {
		return Module.createRequire(parentFile).resolve(specifier);
	} catch {
		return undefined;
	}
}

/** The files that a missing module could turn out to be. */
function candidatesFor(specifier: string, parentFile: string): string[] {
	const isPath = /^\.\.?(?:[/\\]|$)/.test(specifier) || path.isAbsolute(specifier);
	return isPath ? impliedEndings.map(ending => path.resolve(path.dirname(parentFile), specifier + ending)) : [];
}

/**
 * A path to the file that no earlier run has used. `import` puts an empty module in the cache for each `module.exports
 * = require(…)` that it finds. Given a specifier that it has seen before, `require` takes that module for one that is
 * being loaded, and returns `{}`.
 */
function specifierForRun(file: string, run: number): string {
	return [path.dirname(file), `run-${run}`, '..', path.basename(file)].join(path.sep);
}

/** A built-in module resolves to its name, which is no absolute path. */
function isUsersFile(file: string): boolean {
	return path.isAbsolute(file) && !file.split(path.sep).includes('node_modules');
}

function rememberIfEsModule(file: string, exported: unknown): void {
	// A CommonJS module may pass on the exports of an ES module, which is then its child.
	if (types.isModuleNamespaceObject(exported) && !cache[file]?.children.length) {
		requiredEsModules.set(file, fs.readFileSync(file, 'utf8'));
	}
}

/** Node has no way to forget an ES module that `require` loaded, and would give its old values in silence. */
function refuseChangedEsModule(file: string): void {
	const loadedText = requiredEsModules.get(file);
	if (loadedText !== undefined && fs.existsSync(file) && fs.readFileSync(file, 'utf8') !== loadedText) {
		throw new Error(
			`${displayPath(file)} has changed, and Node cannot require() an ES module a second time. ` +
				'Start the command again, or load the module with import',
		);
	}
}
