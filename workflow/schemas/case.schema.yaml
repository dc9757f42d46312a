$schema: https://json-schema.org/draft/2020-12/schema
description: One case. The keys of a component depend on its distribution; see mixtures.py.
type: object
additionalProperties: false
if: {required: [data]}
else:
  if: {required: [population]}
  then: {required: [n]}
  else: {required: [n, components]}
properties:
  title: {type: string, minLength: 1, maxLength: 200}
  n: {type: integer, minimum: 10, maximum: 100000}
  components:
    type: array
    minItems: 1
    maxItems: 100
    items:
      type: object
      if: {required: [sum]}
      else: {required: [distribution]}
      properties:
        <<: &term
          distribution: {type: string}
          sd: {type: number, exclusiveMinimum: 0}
          sdlog: {type: number, exclusiveMinimum: 0}
          scale: {type: number, exclusiveMinimum: 0}
          then:
            description: Steps that transform the values, in order.
            type: array
            maxItems: 10
            items:
              type: object
              additionalProperties: false
              minProperties: 1
              maxProperties: 1
              properties:
                plus: {type: number}
                times: {type: number}
                power: {type: number}
                exp: {type: number}
                mirror: {type: number}
        weight: {type: number, exclusiveMinimum: 0, default: 1}
        sum:
          description: Two independent terms, in place of a distribution.
          type: array
          minItems: 2
          maxItems: 2
          items:
            type: object
            required: [distribution]
            properties: *term
            additionalProperties: {type: number}
      additionalProperties: {type: number}
  seeds:
    type: array
    minItems: 1
    maxItems: 1000
    uniqueItems: true
    items: {type: integer, minimum: 0, maximum: 4294967295}
  order:
    description: Its place in the tables for reading. Cases without one follow, by name.
    type: integer
  gate_only:
    description: Compare it with R, and leave it out of the other tables.
    enum: ["true", "false", "True", "False", "TRUE", "FALSE"]
  waive:
    description: Checks of the gate that may disagree, each with the reason.
    type: object
    additionalProperties: {type: string, maxLength: 1000}
  published:
    description: Printed values, from any source or by the tables of the paper.
    type: object
    additionalProperties: false
    default: {}
    properties:
      values:
        type: array
        maxItems: 100
        items:
          type: object
          additionalProperties: false
          required: [quantity, value, source]
          properties:
            quantity: {enum: [h_crit, dip, excess_mass, p_value]}
            value: {type: string}
            source: {type: string, minLength: 1, maxLength: 500}
            mod0: {type: integer, minimum: 1}
            method: {enum: [ACR, SI, HY, FM, HH, CH]}
            submethod: {type: integer, minimum: 1, maximum: 2}
            lowsup: {type: number}
            uppsup: {type: number}
            prominence: {type: number, minimum: 0, exclusiveMaximum: 1}
            ties: {enum: [keep]}
      validation:
        type: object
        additionalProperties: false
        properties:
          h_crit_mean: {type: number}
          h_crit_sd: {type: number}
          cv_percent: {type: number}
          n_modes: {type: integer}
      crossvalidation:
        type: object
        additionalProperties: false
        properties:
          h_crit: {type: number}
          modetest_p: {type: number}
          nmodes: {type: integer}
      gmm:
        type: object
        additionalProperties: false
        properties:
          h_crit: {type: number}
          n_modes: {type: integer}
          bic_k: {type: integer}
          aic_k: {type: integer}
          delta_bic: {type: number}
  notes:
    description: A remark to print under a table, by table.
    type: object
    additionalProperties: false
    default: {}
    properties:
      validation: {type: string}
      crossvalidation: {type: string}
      methods: {type: string}
      gmm: {type: string}
      runtime: {type: string}
  population:
    description: The name of a shipped population, in place of components.
    type: string
  grid:
    description: One case for each combination of these values, each used elsewhere as $name.
    type: object
    minProperties: 1
    additionalProperties: {type: array, minItems: 1, uniqueItems: true, items: {type: string}}
  data:
    description: A file to read in place of n and components. The other keys are the command's flags.
    type: object
    additionalProperties: false
    required: [path]
    properties:
      path: {type: string, minLength: 1}
      column: {type: string, minLength: 1}
      sheet: {type: string, minLength: 1}
      decimal: {type: string}
      delimiter: {type: string}
      encoding: {type: string}
      header: {enum: ["true", "false", "True", "False", "TRUE", "FALSE"]}
      header_row: {type: integer, minimum: 1}
      counts: {type: string, minLength: 1}
      transform: {enum: [log, log1p, sqrt, logit, arcsinh]}
      cofactor: {type: number, exclusiveMinimum: 0}
      exclude: {type: array, items: {type: number}}
      resolution: {type: number, minimum: 0}
      min_share: {type: number, minimum: 0, maximum: 0.5}
      drop_zeros: {enum: ["true", "false", "True", "False", "TRUE", "FALSE"]}
