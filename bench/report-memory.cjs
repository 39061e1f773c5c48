// Preloaded into a timed process. It writes that process's peak memory, in kilobytes, to file descriptor 3.
'use strict';
const fs = require('node:fs');

process.on('exit', () => fs.writeSync(3, String(process.resourceUsage().maxRSS)));
