// Compiling a bundle takes longer than a small run's work, so V8's compiled code is kept in a file. V8 checks little
// more than the length of the source, and crashes on code that is damaged or is from another build of Node. So a cache
// file starts with a checksum of the Node build, the source and the code.
import fs from 'node:fs';
import Module, {createRequire} from 'node:module';
import path from 'node:path';
import vm from 'node:vm';

export type CodeCache = {readonly source: Buffer; readonly code: Buffer};

/** What Node has from 22.8 on. */
type CompileCacheApi = {enableCompileCache?: () => void; getCompileCacheDir?: () => string | undefined};

const checksumBytes = 4;

/** Where the build saves the code of a bundle, which it does on Node 20. */
export function builtCacheFileOf(bundle: string): string {
	return `${bundle}.${process.version}.cache`;
}

/**
 * Turns on Node's own cache, and gives a file for the bundle in its folder. Node would keep only the code of the
 * bundle's top level, and compile each function again in every run. There is no file if the user has turned it off.
 */
export function runTimeCacheFileOf(bundle: string): string | undefined {
	const {enableCompileCache, getCompileCacheDir} = Module as CompileCacheApi;
	enableCompileCache?.();
	const folder = getCompileCacheDir?.();
	return folder === undefined ? undefined : path.join(folder, `paramplate-${crc32(bundle)}`);
}

/** The compiled code of a bundle, if this very build of Node made it and neither it nor the bundle has changed. */
export function readCodeCache(file: string, bundle: string): CodeCache | undefined {
	if (!fs.existsSync(file)) {
		return undefined;
	}

	try {
		const saved = fs.readFileSync(file);
		const cache = {source: fs.readFileSync(bundle), code: saved.subarray(checksumBytes)};
		return saved.readUInt32BE() === checksumOf(cache) ? cache : undefined;
	} catch {
		// A cache that cannot be read, or is too short to hold a checksum, only costs time.
		return undefined;
	}
}

/** A run that reads the file meanwhile finds a wrong checksum, and goes without it. */
export function writeCodeCache(file: string, cache: CodeCache): void {
	const checksum = Buffer.alloc(checksumBytes);
	checksum.writeUInt32BE(checksumOf(cache));
	// The file is made anew, so that nothing is written through a link.
	fs.rmSync(file, {force: true});
	fs.writeFileSync(file, Buffer.concat([checksum, cache.code]), {flag: 'wx'});
}

/** Wraps a bundle in a function, as Node does with a CommonJS file. */
export function compileBundle(bundle: string, source: Buffer, cachedData?: Buffer): vm.Script {
	return new vm.Script(`(function (exports, require, __filename) {\n${source.toString()}\n})`, {
		// The name is saved with the code, so it must not be a path of the machine that builds.
		filename: `paramplate/dist/${path.basename(bundle)}`,
		lineOffset: -1,
		cachedData,
	});
}

/** Runs a bundle, and makes it known as loaded. Its chunks require it, and must not run it a second time. */
export function runBundle(bundle: string, script: vm.Script): void {
	const start = script.runInThisContext() as (exports: unknown, require: NodeJS.Require, filename: string) => void;
	const requireOfBundle = createRequire(bundle);
	const loadedModule = Object.assign(new Module(bundle), {filename: bundle, loaded: true});
	requireOfBundle.cache[requireOfBundle.resolve(bundle)] = loadedModule;
	start(loadedModule.exports, requireOfBundle, bundle);
}

function checksumOf({source, code}: CodeCache): number {
	return crc32(code, crc32(source, crc32(describeNodeBuild())));
}

function crc32(data: string | Buffer, start?: number): number {
	// Loaded here, so that a run without a cache does not pay for it.
	const zlib = require('node:zlib') as typeof import('node:zlib');
	return zlib.crc32(data, start);
}

/** Two builds of one version differ in their libraries, their configuration or, at the least, their size. */
function describeNodeBuild(): string {
	const {size} = fs.statSync(process.execPath);
	return JSON.stringify([process.platform, process.arch, process.versions, process.config, size]);
}
