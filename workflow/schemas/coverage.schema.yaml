# The section places drives the table of that name. It names population files under populations and
# on_log_scale, and numbers of modes under random_mixtures (smooth) and random_steps. at_least is
# its target.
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
  places:
    description: The intervals of modes and cuts. The shipped section stands in for a missing one.
    type: object
    additionalProperties: false
    required: [sizes]
    properties:
      seed: {type: integer, minimum: 0, maximum: 4294967295, default: 0}
      samples: {type: integer, minimum: 1, maximum: 100000, default: 400}
      resamples: {type: integer, minimum: 19, maximum: 99999, default: 199}
      alpha: {type: number, exclusiveMinimum: 0, maximum: 0.5, default: 0.05}
      at_least: {type: number, minimum: 0, maximum: 1}
      sizes:
        type: array
        minItems: 1
        uniqueItems: true
        items: {type: integer, minimum: 10, maximum: 1000000}
      populations: &names {type: array, uniqueItems: true, items: {type: string}, default: []}
      on_log_scale: *names
      random_mixtures: &modes
        type: array
        uniqueItems: true
        items: {type: integer, minimum: 1, maximum: 5}
        default: []
      random_steps: *modes
