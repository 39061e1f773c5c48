import type {Side} from '../../merge/versions.js';

/** The choices of `--prefer`. They are the labels of the conflict markers. */
export const preferences = ['template', 'yours'] as const;

export type Preference = (typeof preferences)[number];

export const preferredSides: Readonly<Record<Preference, Side>> = {template: 'theirs', yours: 'ours'};
