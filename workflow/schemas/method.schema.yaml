$schema: https://json-schema.org/draft/2020-12/schema
description: What a method file may state in its opening comments.
type: object
additionalProperties: false
properties:
  title: {type: string, minLength: 1, maxLength: 60}
  source: {type: string, minLength: 1, maxLength: 300}
  samples: {type: integer, minimum: 1}
  timeout: {type: number, exclusiveMinimum: 0, maximum: 86400}
  level: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
