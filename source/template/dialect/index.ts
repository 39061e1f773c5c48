// What a front end in compat/ may use to describe another tool's syntax.
export {valueFilter} from '../filters/filter.js';
export {caseFilter, wordCases} from '../filters/letter-case.js';
export {muteWhen} from '../filters/mute.js';
export {nameCharacter} from '../syntax/tokenizer.js';
export {type Expression, referenceTo} from '../syntax/tree.js';
export {startOfBlankRun} from '../syntax/whitespace.js';
export {closingTag, filtered, firstOf, layeredQuery, printTag, sectionTag} from './builders.js';
export type {DialectTag, FoundTag, SectionLayout} from './dialect.js';
