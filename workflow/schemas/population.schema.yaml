$schema: https://json-schema.org/draft/2020-12/schema
description: One population. Components are checked as those of a case.
type: object
additionalProperties: false
required: [source, components]
properties:
  title: {type: string, minLength: 1, maxLength: 200}
  aliases: {type: array, uniqueItems: true, items: {type: string}, default: []}
  source: {type: string, minLength: 1}
  collections:
    description: The population's number in each published set that it belongs to.
    type: object
    additionalProperties: {type: integer, minimum: 1}
    default: {}
  modes: {type: integer, minimum: 1}
  components: {type: array, items: {}}
