// Stands for `require('process')`, which a program bundled as an ES module cannot call.
module.exports = process;
