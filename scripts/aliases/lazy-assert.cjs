// Stands for `assert` in klaw. Loading that module takes milliseconds, and is needed only to report a failure.
exports.strictEqual = (actual, expected, message) => {
	if (!Object.is(actual, expected)) {
		require('node:assert').strictEqual(actual, expected, message);
	}
};
