#   seed, samples: 0, 200; each cell, a population at a size, has so many samples
#   sizes: 100, 500; the values of n
#   populations, methods: all; or a list of names
#   random, random_samples: none, 500; numbers of modes; each adds cells of random densities, as
#     drawn and as recorded, with so many samples
#   timeout: 20; seconds allowed for one sample
#   alpha: 0.05; the level of the limit on power, for a method that states none
#   compare: analyze, analyze_likely; the methods whose wins and losses against each rival are
#     listed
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
