export {ParamplateError, type Problem} from './core/problem.js';
export type {AdoptReport} from './jobs/adopt/adopt.js';
export type {LintReport} from './jobs/lint/lint.js';
export type {CreateReport} from './jobs/new/create.js';
export type {FileChange, Report} from './jobs/report.js';
export type {FileStatus, PackageStatus, StatusReport} from './jobs/status/status-report.js';
export {adopt} from './library/adopt.js';
export {extract, type ExtractOptions, type ExtractReport} from './library/extract.js';
export {create, mirror, render, renderFile, renderTargets, update} from './library/functions.js';
export {lint, type LintOptions} from './library/lint.js';
export type {
	AdoptOptions,
	CreateOptions,
	MirrorOptions,
	RenderOptions,
	RenderTargetsOptions,
	UpdateOptions,
} from './library/options.js';
export {status, type StatusOptions} from './library/status.js';
