# level and power are each the least and the greatest recording step, in standard deviations of the
# narrowest group.
$schema: https://json-schema.org/draft/2020-12/schema
description: The study of analyze under random recordings.
type: object
additionalProperties: false
required: [sizes, level, power]
properties:
  seed: {type: integer, minimum: 0, maximum: 4294967295, default: 0}
  samples: {type: integer, minimum: 1, maximum: 100000, default: 300}
  resamples: {type: integer, minimum: 99, maximum: 99999, default: 199}
  alpha: {type: number, minimum: 0.01, maximum: 0.5, default: 0.05}
  sizes:
    type: array
    minItems: 1
    uniqueItems: true
    items: {type: integer, minimum: 20, maximum: 10000000}
  level: &steps {type: array, minItems: 2, maxItems: 2, items: {type: number, exclusiveMinimum: 0, maximum: 3}}
  power: *steps
  too_many_at_most: {type: number, minimum: 0, maximum: 1, default: 0.1}
  power_lost_at_most: {type: number, minimum: 0, maximum: 1, default: 0.05}
