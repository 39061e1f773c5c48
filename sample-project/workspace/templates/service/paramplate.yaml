description: An HTTP service
extends: [../_package]
message: Run npm start in {{ @dest }}

params:
  summary: {default: 'The {{ name | display }} service'}
  port: {type: integer, minimum: 1024, maximum: 65535, default: 8080, description: Port}

files:
  - {match: '{src,test}', once: true}
