{
	"name": "{{ id }}",
	"version": "0.1.0",
	"description": "{{ summary }}",
	"private": true,
	"type": "module",
	"exports": "./dist/index.js",
	"scripts": {
		"build": "tsc --build",
		"test": "tsc --build && node --test"
	},
	"devDependencies": {
		"typescript": "^7.1.2"
	}
}
