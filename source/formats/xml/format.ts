import type {Format} from '../format.js';
import {checkXml} from './check.js';
import {scanMarkup} from './escape.js';

const generalExtensions = ['xml', 'svg', 'xhtml', 'xsd', 'xsl', 'xslt'];
const appleExtensions = ['plist', 'entitlements'];
const dotnetExtensions = ['csproj', 'fsproj', 'vbproj', 'targets', 'nuspec', 'resx', 'xaml'];

/** XML, under its own name and those of the formats that are built on it. */
export const xml: Format = {
	extensions: [...generalExtensions, ...appleExtensions, ...dotnetExtensions],
	// These are XML in .NET, but the Linux kernel's `.config` and Java's `.props` are not.
	sharedExtensions: ['config', 'props'],
	looksLike: text => /^\s*</.test(text),
	check: checkXml,
	escape: output => scanMarkup(output, 'xml'),
};
