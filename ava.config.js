export default {
	files: ['test/**/*.test.ts'],
	extensions: {ts: 'module'},
	nodeArguments: ['--import=./test/helpers/register-hooks.js'],
	// The tsx loader, signals and `process.chdir` need a real process.
	workerThreads: false,
	timeout: '2m',
};
