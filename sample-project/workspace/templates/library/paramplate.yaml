description: A TypeScript library
extends: [../_package]

params:
  summary: {default: 'The {{ name | display }} library'}
  cli: {type: boolean, default: false, description: Add a command?}
  command: {type: string, pattern: '^[a-z][a-z0-9-]*$', default: '{{ name }}', when: cli, description: Its name}

files:
  - {match: bin, when: cli}
  - {match: '{src,test}', once: true}
