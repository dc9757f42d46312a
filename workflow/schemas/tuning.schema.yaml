$schema: https://json-schema.org/draft/2020-12/schema
description: The study of how much each tuned number of analyze matters.
type: object
additionalProperties: false
properties:
  seed: {type: integer, minimum: 0, maximum: 4294967295, default: 0}
  samples: {type: integer, minimum: 1, maximum: 100000, default: 200}
