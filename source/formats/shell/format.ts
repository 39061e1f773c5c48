import {scannerOf} from '../code/scanner.js';
import type {Format} from '../format.js';
import {shellLanguage} from './language.js';

export const shell: Format = {
	extensions: ['sh', 'bash', 'zsh', 'ksh', 'bashrc', 'zshrc', 'bash_profile', 'zprofile'],
	isCode: true,
	escape: scannerOf(() => shellLanguage, /['"`\\$}(\0]/),
};
