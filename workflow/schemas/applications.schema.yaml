# An application has n and components. It may have a floor, to which lower values are raised,
# published values and a note.
$schema: https://json-schema.org/draft/2020-12/schema
description: Worked examples, drawn in order from one stream. Components are checked as a case's.
type: object
additionalProperties: false
required: [applications]
properties:
  seed: {type: integer, minimum: 0, maximum: 4294967295, default: 42}
  resamples: {type: integer, minimum: 39, maximum: 99999, default: 999}
  applications:
    type: object
    minProperties: 1
    additionalProperties:
      type: object
      additionalProperties: false
      required: [n, components]
      properties:
        n: {type: integer, minimum: 10, maximum: 100000}
        components: {type: array, items: {}}
        floor: {type: number}
        note: {type: string}
        published:
          type: object
          additionalProperties: false
          default: {}
          properties:
            h_crit: {type: number}
            ci_low: {type: number}
            ci_high: {type: number}
            silverman_p: {type: number}
            silverman_rejects: {enum: ["yes", "no"]}
            strength: {type: number}
            lower_mean: {type: number}
            upper_mean: {type: number}
            lower_weight: {type: number}
