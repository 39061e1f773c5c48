/**
 * How much of the language is read. `basic` is for text that may hold another tool's tags, as under `--missing keep`
 * and in the front ends. It never grows, since a tag that it starts to read would no longer stay as written.
 */
export type SyntaxLevel = 'basic' | 'full';
