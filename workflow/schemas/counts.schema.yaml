# A part of counts has a title, sizes, and one of the first three of these keys:
#
#   populations: a list of population files' names, all of them, or those of calibration
#   random: numbers of modes; each sample comes from a new random density with so many
#   power: names, each with the least share of samples in which a second mode should be found
#   rounding: random rounds each sample to a step of its own
#   columns: runs screen instead, on tables with so many columns of each population; screen chooses
#     its own number of resamples, so resamples has no effect
#   samples, resamples, alpha: 400, 199 and 0.05 by default
#   at_most, mean_at_most: what each rate of too many modes, or their mean, is held to in the notes
$schema: https://json-schema.org/draft/2020-12/schema
description: The study of how often analyze and screen are wrong.
type: object
additionalProperties: false
required: [parts]
properties:
  seed: {type: integer, minimum: 0, maximum: 4294967295, default: 0}
  parts:
    type: object
    minProperties: 1
    additionalProperties:
      type: object
      additionalProperties: false
      required: [title, sizes]
      properties:
        title: {type: string}
        populations:
          anyOf:
            - enum: [all, calibration]
            - {type: array, minItems: 1, uniqueItems: true, items: {type: string}}
        random:
          type: array
          minItems: 1
          uniqueItems: true
          items: {type: integer, minimum: 1, maximum: 5}
        power:
          type: object
          minProperties: 1
          additionalProperties: &share {type: number, minimum: 0, maximum: 1}
        rounding: {enum: [none, random], default: none}
        columns: {type: integer, minimum: 1, maximum: 10000}
        sizes:
          type: array
          minItems: 1
          uniqueItems: true
          items: {type: integer, minimum: 10, maximum: 1000000}
        samples: {type: integer, minimum: 1, maximum: 100000, default: 400}
        resamples: {type: integer, minimum: 19, maximum: 99999, default: 199}
        alpha: {type: number, exclusiveMinimum: 0, maximum: 0.5, default: 0.05}
        at_most: *share
        mean_at_most: *share
