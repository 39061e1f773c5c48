// Stands for meow's `readPackageUpSync` (`a`) and `normalizePackageData` (`n`). See `tree-shake-meow.js`.
function leftOut() {
	throw new Error('This build of meow cannot read a package.json. Give it `pkg`, and do not read that back.');
}

export {leftOut as a, leftOut as n};
