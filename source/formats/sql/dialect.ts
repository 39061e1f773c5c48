/** MySQL and MariaDB read a backslash in a string as an escape. PostgreSQL, SQLite and the standard do not. */
export type SqlDialect = 'mysql' | 'standard' | 'unknown';

const namedDialect = /^--\s*dialect:\s*(?:(mysql|mariadb)|postgres|sqlite|standard)/im;
const onlyInMysql = /\bENGINE\s*=\s*(?:InnoDB|MyISAM)\b|\bAUTO_INCREMENT\b|\/\*!\d{5}|^DELIMITER\s/im;
const neverInMysql =
	/\b(?:AUTOINCREMENT|plpgsql|timestamptz|jsonb)\b|^(?:PRAGMA|CREATE EXTENSION)\s|\bESCAPE '\\'(?!')/im;

/** The dialect that a comment such as `-- dialect: mysql` names, or else the one whose own syntax the text uses. */
export function dialectOf(text: string): SqlDialect {
	const named = namedDialect.exec(text);
	if (named) {
		return named[1] ? 'mysql' : 'standard';
	}

	const statements = text.replaceAll(/--.*/g, '');
	const isMysql = onlyInMysql.test(statements);
	if (isMysql === neverInMysql.test(statements)) {
		return 'unknown';
	}

	return isMysql ? 'mysql' : 'standard';
}
