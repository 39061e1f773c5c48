'use strict';
const path = require('node:path');
const {pathToFileURL} = require('node:url');

const file = path.join(__dirname, 'command.cjs');

function load() {
	// Node 22 and later keep compiled code themselves, and check that it fits.
	require('node:module').enableCompileCache?.();
	return require(file);
}

function start(command) {
	command(require, specifier => import(specifier), {url: pathToFileURL(file).href});
}

module.exports = {load, start};
