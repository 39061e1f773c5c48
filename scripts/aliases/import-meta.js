// Stands for `import.meta` in the command's bundles, which are CommonJS.
import {pathToFileURL} from 'node:url';

const importMeta = {url: pathToFileURL(__filename).href};

export {importMeta as 'import.meta'};
