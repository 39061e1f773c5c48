import type {KeyPath} from '../core/key-path.js';
import type {Plain} from '../core/plain-data.js';

/** What plain JSON cannot say about an answer, or what a formatter that rewrites the record could lose. */
export type AnswerNote = {
	/** Each answer has this, so that branches that change it for neighbouring answers merge in git. */
	readonly from?: 'given' | 'default';
	/**
	 * `number`: it is stored as text, to keep a spelling such as `1.10`.
	 * `untyped`: it came from `--set`, so a schema may still give it a type.
	 * `secret`: it is not stored.
	 */
	readonly is?: 'number' | 'untyped' | 'secret';
	/** What may be known of a secret: a URL without its password, or `false` if conditions take it as false. */
	readonly shown?: string | false;
	/** Its tags are not expanded. */
	readonly literal?: true;
	/** It is an object that replaces the one in the parameter files, and is not merged with it. */
	readonly whole?: true;
	/** The keys of an object in their order, if that is not the sorted one. */
	readonly order?: string[];
};

/** Answers as a record holds them: plain JSON that people can read, and notes on it by JSON Pointer. */
export type StoredAnswers = {readonly answers: Record<string, Plain>; readonly notes: Record<string, AnswerNote>};

/** The JSON Pointer (RFC 6901) of a path, such as `/db/port`. */
export function pointerTo(path: KeyPath): string {
	return path.map(step => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

/** The keys that these pointers name directly below a path. */
export function keysBelow(pointers: readonly string[], path: KeyPath): string[] {
	const prefix = `${pointerTo(path)}/`;
	return pointers
		.filter(pointer => pointer.startsWith(prefix) && !pointer.includes('/', prefix.length))
		.map(pointer => pointer.slice(prefix.length).replaceAll('~1', '/').replaceAll('~0', '~'));
}
