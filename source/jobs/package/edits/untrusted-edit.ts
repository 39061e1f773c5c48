import type {Edit} from '../../../core/edit.js';
import type {Problems} from '../../../core/problem.js';

export function warnOfUntrustedEdit({name, origin}: Pick<Edit, 'name' | 'origin'>, problems: Problems): void {
	problems.warn({
		code: 'untrusted',
		message: `The edit to ${name} is skipped, because the template is not trusted.`,
		hint: 'Pass --trust to allow it.',
		...origin,
	});
}
