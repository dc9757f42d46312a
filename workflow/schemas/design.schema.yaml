$schema: https://json-schema.org/draft/2020-12/schema
description: A study of method files. A population is a name, or is checked as a population file.
type: object
additionalProperties: false
required: [sizes, methods, populations]
properties:
  title: {type: string, minLength: 1, maxLength: 200}
  seed: {type: integer, minimum: 0, maximum: 4294967295, default: 0}
  samples: {type: integer, minimum: 1, maximum: 100000, default: 200}
  sizes:
    <<: &list {type: array, minItems: 1, uniqueItems: true}
    items: {type: integer, minimum: 10, maximum: 1000000}
  alpha:
    <<: *list
    items: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
    default: [0.05]
  mod0: {type: integer, minimum: 1, maximum: 9, default: 1}
  methods: {<<: *list, items: {type: string}}
  timeout: {type: number, exclusiveMinimum: 0, maximum: 86400, default: 20}
  recorded_as: {<<: *list, items: {type: string}, default: [exact]}
  step: {<<: *list, maxItems: 2, items: {type: number, exclusiveMinimum: 0}}
  populations: {<<: *list, items: {}}
  adjust_to: {type: array, items: {type: string}, default: []}
