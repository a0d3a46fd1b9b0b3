# The demonstration site for an investor, with a theme, document control and the author's own text.
extends: ../demo/site.yaml

report:
  audience: investor
  theme: ../themes/tidewater
  client: An example client
  prepared_by: Resource team
  checked_by: Technical review
  draft: true
  revisions:
    - {revision: A, date: 2026-01-15, description: First draft for comment}
  content:
    - {file: next-steps.md, after: uncertainty}
