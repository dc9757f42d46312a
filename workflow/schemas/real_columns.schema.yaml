$schema: https://json-schema.org/draft/2020-12/schema
description: The study of analyze on real columns, whose modes nobody has labelled.
type: object
additionalProperties: false
required: [columns]
properties:
  seed: {type: integer, minimum: 0, maximum: 4294967295, default: 0}
  samples: {type: integer, minimum: 1, maximum: 1000, default: 3}
  columns:
    type: array
    minItems: 1
    uniqueItems: true
    items: {type: string, pattern: '^[\w.]+/[\w.-]+:.+$'}
