$schema: https://json-schema.org/draft/2020-12/schema
description: The pipeline's settings. Every key has a default, so an older file stays valid.
type: object
additionalProperties: false
properties:
  seeds:
    type: array
    minItems: 1
    uniqueItems: true
    items: {type: integer, minimum: 0, maximum: 4294967295}
    default: [42, 43, 44, 45, 46, 47, 48, 49, 50, 51]
  r_source:
    enum: [auto, multimode, recorded, base-r]
    default: auto
  resamples:
    type: object
    additionalProperties: false
    default: {}
    properties:
      critband: {type: integer, minimum: 19, default: 9999}
      r: {type: integer, minimum: 19, default: 499}
  tolerances:
    type: object
    additionalProperties: false
    default: {}
    properties:
      h_crit: {type: number, exclusiveMinimum: 0, default: 1.0e-6}
      dip: {type: number, exclusiveMinimum: 0, default: 1.0e-12}
      p_value_alpha: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, default: 1.0e-4}
  timing:
    type: object
    additionalProperties: false
    default: {}
    properties:
      repeats: {type: integer, minimum: 1, default: 3}
      seconds: {type: number, minimum: 0, default: 0.2}
      sizes:
        type: array
        minItems: 1
        uniqueItems: true
        items: {type: integer, minimum: 10, maximum: 100000000}
        default: [100, 1000, 10000, 100000, 1000000]
  studies:
    type: object
    additionalProperties: false
    default: {}
    properties:
      shards: {type: integer, minimum: 1, maximum: 1000, default: 8}
      max_samples: {type: integer, minimum: 1, default: 100000}
  batches: {type: integer, minimum: 1, maximum: 1000, default: 8}
  studies_dir: {type: string, minLength: 1, default: studies}
  cases_dir: {type: string, minLength: 1, default: cases}
  results_dir: {type: string, minLength: 1, default: results}
