$schema: https://json-schema.org/draft/2020-12/schema
description: The benchmark of methods that count modes.
type: object
additionalProperties: false
properties:
  seed: {type: integer, minimum: 0, maximum: 4294967295, default: 0}
  samples: {type: integer, minimum: 1, maximum: 100000, default: 200}
  sizes:
    type: array
    minItems: 1
    uniqueItems: true
    items: {type: integer, minimum: 10, maximum: 1000000}
    default: [100, 500]
  populations: &names
    anyOf:
      - enum: [all]
      - {type: array, minItems: 1, uniqueItems: true, items: {type: string}}
    default: all
  methods: *names
  random:
    description: Numbers of modes. Each adds random densities, as drawn and as recorded.
    type: array
    uniqueItems: true
    items: {type: integer, minimum: 1, maximum: 5}
    default: []
  random_samples: {type: integer, minimum: 1, maximum: 100000, default: 500}
  timeout: {type: number, exclusiveMinimum: 0, maximum: 86400, default: 20}
  alpha: {type: number, exclusiveMinimum: 0, maximum: 0.5, default: 0.05}
  compare:
    type: array
    uniqueItems: true
    items: {type: string}
    default: [analyze, analyze_likely]
