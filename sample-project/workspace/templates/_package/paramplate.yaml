description: What every package has
dest: packages/{{ name }}

params:
  name: {type: string, pattern: '^[a-z][a-z0-9-]*$', description: Package name}
  summary: {type: string, default: 'The {{ name | display }} package', description: What it is for}
  team:
    description: Who owns it
    oneOf:
      - {const: platform, title: Platform}
      - {const: payments, title: Payments}
      - {const: web, title: Storefront}
    default: platform
  id: {value: '@acme/{{ name }}'}

edits:
  - {file: tsconfig.json, merge: {references: [{path: './{{ @dest }}'}]}}
  - {file: CODEOWNERS, insert: '/{{ @dest }} @acme/{{ team }}', after: '^# Packages'}

hooks:
  - [npm, install]
