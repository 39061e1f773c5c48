{
	{{#if cli}}
	"bin": {"{{ command }}": "bin/{{ command }}.js"}
	{{/if}}
}
