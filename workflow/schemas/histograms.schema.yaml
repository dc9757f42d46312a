# A part is like one of the counts study, with a list of populations or random, and at_most. It adds
# bins, layouts and show.
$schema: https://json-schema.org/draft/2020-12/schema
description: The study of how often analyze_histogram is wrong.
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
      required: [title, sizes, bins]
      properties:
        title: {type: string}
        populations: {type: array, minItems: 1, uniqueItems: true, items: {type: string}}
        random:
          type: array
          minItems: 1
          uniqueItems: true
          items: {type: integer, minimum: 1, maximum: 5}
        sizes:
          type: array
          minItems: 1
          uniqueItems: true
          items: {type: integer, minimum: 50, maximum: 1000000000000}
        bins:
          type: array
          minItems: 1
          uniqueItems: true
          items: {type: integer, minimum: 3, maximum: 10000}
        layouts:
          type: array
          minItems: 1
          uniqueItems: true
          items: {enum: [equal, unequal, open, mixed]}
          default: [mixed]
        show: {enum: [too_many, exact], default: too_many}
        samples: {type: integer, minimum: 1, maximum: 100000, default: 400}
        resamples: {type: integer, minimum: 19, maximum: 99999, default: 199}
        alpha: {type: number, exclusiveMinimum: 0, maximum: 0.5, default: 0.05}
        at_most: {type: number, minimum: 0, maximum: 1}
