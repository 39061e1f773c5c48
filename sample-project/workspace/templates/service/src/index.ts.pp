export function respond(path: string): string {
	return `{{ id }} was asked for ${path}`;
}
