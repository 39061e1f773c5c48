import {booleanValue, nullValue, type Scalar} from '../../core/value.js';
import {templateOrigin, type Expression} from './tree.js';

/** A number, `true`, `false` or `null`, for use in a pattern. */
export const constantWord = String.raw`-?\d+(?:\.\d+)?|true|false|null`;

const wholeConstant = new RegExp(`^(?:${constantWord})$`);

export function constantValue(text: string): Scalar {
	switch (text) {
		case 'null':
			return nullValue(templateOrigin);
		case 'true':
		case 'false':
			return booleanValue(text === 'true', templateOrigin);
		default:
			return {kind: 'number', text, origin: templateOrigin};
	}
}

/** At the start of a tag and after `<`, `404` is read as a name. In arithmetic or a comparison it is a number. */
export function asConstant(operand: Expression): Expression {
	const isConstant = operand.kind === 'reference' && wholeConstant.test(operand.text);
	return isConstant ? {kind: 'literal', value: constantValue(operand.text)} : operand;
}
