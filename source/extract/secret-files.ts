import {lastPartOf} from '../core/paths.js';
import {hasAccessToken, hasSensitiveName} from '../parameters/secret-names.js';
import {laterValuesIn} from './later-values.js';

const secretFileName =
	/^(?:\.env(?:\..+)?|.+\.env|\.dev\.vars|[._]netrc|\.pgpass|\.htpasswd|\.git-credentials|id_(?:rsa|dsa|ecdsa|ed25519)|.+\.(?:key|p12|pfx|jks|keystore|tfstate))$/i;
const sampleName = /\.(?:example|sample|template|dist)(?:\.|$)/i;

/** Files in which a value needs no quotes, and a key named like a secret is meant as one. */
const settingsName =
	/(?:\.(?:json[c5]?|ya?ml|toml|ini|cfg|conf|config|properties|tfvars|xml|sh|envrc)|rc|Dockerfile|credentials)$|(?:^|\/)\.env/i;

const privateKey = /-----BEGIN [A-Z ]*PRIVATE KEY|PuTTY-User-Key-File-|AGE-SECRET-KEY-1/;
const urlWithPassword = /:\/\/[^\s:/@]*:([^\s/@]+)@/g;

/** A quick test that spares most lines the slower one. */
const mayNameSecret = /pass|pw|secret|token|credential|key|connection|_auth/i;
/** `key = value`, `"key": "value"` or `<key>value`. The value is in the second group if it has quotes. */
const assignment = /(?<![\w.-])([\w.-]{1,100})["']?[ \t]*(?::=|=>|[:=>])[ \t]*(?=["']([^"']*)["']|([^\s,;<]*))/g;
/** Kubernetes and its kin put a variable's name on one line, and its value on the next. */
const namedValue = /\bname: *["']?([\w.-]+)["']?\s+value:/g;
/** A Dockerfile may leave out the `=`. */
const dockerVariable = /^ENV +(\w+) +(?=\S)/gm;
/** So may a `.properties` file. */
const spacedProperty = /^([ \t]*[\w.-]+)[ \t]+(?=[^\s:=])/gm;
const authorizationHeader = /\bAuthorization["']?\s*[:=]\s*["']?(?:Bearer|Basic|token) +([^\s"']+)/gi;
const kubernetesSecret = /^kind: *Secret\s*$/m;
/** The first value under a Kubernetes Secret's `data`. */
const kubernetesData = /^(?:data|stringData):\s+[\w.-]+: *["']?([^\s"']*)/gm;

/** Nothing, a reference, a switch, a permission, a version, a path, or words that ask to be replaced. */
const harmlessValue =
	/^(?:$|[$%<{[(!*&#]|(?:true|false|null|none|read|write|inherit|include|omit|same-origin|string|latest)$|[~^>=]|v?\d+\.[\dx]|\d{1,3}$|(?:workspace|catalog|npm|file|link):|\.{0,2}\/|(?:your|my)[-_ ]|x{3}|\.{3}|change[-_ ]?me|example|placeholder|todo|password$)|\$\{|\{\{/i;

/** Outside YAML's syntax, a password may well start with a sign. A colour and a `#{reference}` start with one too. */
const leadingSigns = /^(?!#[\da-f]{3,8}$|#\{)[!*&#]+/i;
/** In YAML, the value then stands on the following lines. */
const foldedBlock = /^>[-+\d]*$/;

export function hasSecretFileName(name: string): boolean {
	return secretFileName.test(lastPartOf(name)) && !sampleName.test(lastPartOf(name));
}

/**
 * What makes a file's text look like it holds a secret, in words that follow "it has". They never show the secret.
 */
export function describeSecretIn(text: string, name: string): string | undefined {
	if (privateKey.test(text)) {
		return 'a private key';
	}

	if (hasAccessToken(text)) {
		return 'an access token';
	}

	const isSettings = settingsName.test(name);
	const isYaml = /\.ya?ml$/i.test(name);
	/** Without quotes in YAML, `!Ref`, `*alias` and `&anchor` are syntax. */
	function isSecret(value: string, isBareYaml = false): boolean {
		if (isBareYaml ? foldedBlock.test(value) : isPasswordAfterSigns(value)) {
			return true;
		}

		return !harmlessValue.test(value) && (isSettings || looksRandom(value));
	}

	const capturesSecret = (pattern: RegExp): boolean =>
		[...text.matchAll(pattern)].some(([, value = '']) => isSecret(value));
	if (capturesSecret(urlWithPassword)) {
		return 'a URL with a password';
	}

	if (capturesSecret(authorizationHeader)) {
		return 'an Authorization header';
	}

	if (kubernetesSecret.test(text) && capturesSecret(kubernetesData)) {
		return 'a Kubernetes Secret';
	}

	if (!mayNameSecret.test(text)) {
		return undefined;
	}

	const withEquals = text.replaceAll(/\.properties$/i.test(name) ? spacedProperty : dockerVariable, '$1=');
	const assignments = withEquals.replaceAll(namedValue, '$1:');
	for (const line of assignments.split('\n').filter(candidate => mayNameSecret.test(candidate))) {
		for (const [, key = '', quoted, bare = ''] of line.matchAll(assignment)) {
			// In source code, a value without quotes is an expression.
			const value = quoted ?? (isSettings ? bare : '');
			const isSecretKey = hasSensitiveName(key) || key === '_auth';
			const isScript = lastPartOf(name) === 'package.json' && value.includes(' ');
			if (isSecretKey && isSecret(value, isYaml && quoted === undefined) && !isScript) {
				return `a value for ${key}`;
			}
		}
	}

	for (const {key, written, isItem} of laterValuesIn(assignments)) {
		const [, quoted, bare = ''] = /^(?:["']([^"']*)["']|([^\s,;<}\]]*))/.exec(written) ?? [];
		const value = quoted ?? (isSettings ? bare : '');
		const isSecretKey = hasSensitiveName(key) || (isItem && hasSensitiveName(key.replace(/s$/i, '')));
		// Compose and its kin list the names of secrets under `secrets`.
		const isName = /secrets$/i.test(key) && /^[a-z]+(?:[_.-][a-z]+\d*)*$/i.test(value);
		if (isSecretKey && !isName && isSecret(value, isYaml && quoted === undefined)) {
			return `a value for ${key}`;
		}
	}

	return undefined;
}

function isPasswordAfterSigns(value: string): boolean {
	const rest = value.replace(leadingSigns, '');
	return rest !== value && looksRandom(value) && !harmlessValue.test(rest);
}

/** Outside settings, `token: 'identifier'` is far more often a parser's word than a secret. */
function looksRandom(value: string): boolean {
	return /^\S{6,}$/.test(value) && /\d/.test(value) && /[a-z]/i.test(value);
}
