// Stands for `require('buffer')`, which a program bundled as an ES module cannot call.
module.exports = {Buffer};
