$schema: https://json-schema.org/draft/2020-12/schema
description: The coverage study, which runs on the cases.
type: object
additionalProperties: false
properties:
  seed: {type: integer, minimum: 0, maximum: 4294967295, default: 0}
  samples: {type: integer, minimum: 1, maximum: 100000, default: 500}
  resamples: {type: integer, minimum: 19, maximum: 99999, default: 199}
  level: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, default: 0.95}
  sampling:
    type: array
    minItems: 1
    uniqueItems: true
    items: {enum: [iid, fixed]}
    default: [iid, fixed]
