# A population has these keys.
#   population: the name or alias of a population file, which gives components and modes; without
#     components, the entry's own name by default
#   components: the mixture; each value is drawn from it independently
#   modes: optional; checked against the density, whose modes mark rejections as false alarms or as
#     power
#   mod0: the null hypothesis, 1 by default; above 1, HY, HH and CH are left out
#   sizes: optional; replaces the study's
#   rounded_to: optional; the recording step, which also adds the plain dip test
#   outlier: optional; replaces one value of each sample
#   support: optional; where HY counts modes; without it HY is left out
#   target: optional; what analyze's rate at n is held to in the notes: at_most, at_least, or
#     as_often_as another test
#
# The notes call a target met or missed. They say that analyze cannot be held to it if a test that
# it
# needs did not run, or if refused samples could decide it.
$schema: https://json-schema.org/draft/2020-12/schema
description: The calibration study. Components are checked as those of a case.
type: object
additionalProperties: false
required: [populations]
properties:
  seed: {type: integer, minimum: 0, maximum: 4294967295, default: 0}
  samples: {type: integer, minimum: 1, maximum: 100000, default: 1000}
  resamples: {type: integer, minimum: 19, maximum: 99999, default: 199}
  alpha: {type: number, exclusiveMinimum: 0, maximum: 0.5, default: 0.05}
  sizes:
    <<: &sizes
      type: array
      minItems: 1
      uniqueItems: true
      items: {type: integer, minimum: 10, maximum: 100000}
    default: [50, 200, 1000]
  tests:
    type: array
    minItems: 1
    uniqueItems: true
    items: &test
      enum: &tests [analyze, ACR, SI, SI_prominent, HY, FM, HH, CH, dip_ties_kept]
    default: *tests
  populations:
    type: object
    minProperties: 1
    additionalProperties:
      type: object
      additionalProperties: false
      properties:
        population:
          description: A name or an alias, in place of components and modes. The entry's by default.
          type: string
        modes: {type: integer, minimum: 1}
        mod0: {type: integer, minimum: 1, maximum: 9, default: 1}
        components: {type: array, items: {}}
        sizes: *sizes
        rounded_to: {type: number, exclusiveMinimum: 0}
        outlier: {type: number}
        support: {type: array, minItems: 2, maxItems: 2, items: {type: number}}
        target:
          type: object
          additionalProperties: false
          required: [n]
          properties:
            n: {type: integer}
            at_most: {type: number, minimum: 0, maximum: 1}
            at_least: {type: number, minimum: 0, maximum: 1}
            as_often_as: *test
