# yaml-language-server: $schema=../paramplate.config.schema.json
targets:
  service:
    matrix: {stage: [staging, prod]}
    params: [base.json, '{{ stage }}.json']
    validator: rules.json
    src: in
    dest: out/{{ stage }}
    strict: true
    escape: all
