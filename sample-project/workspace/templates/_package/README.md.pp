# {{ id }}

{{ summary }}

Owned by @acme/{{ team }}.
