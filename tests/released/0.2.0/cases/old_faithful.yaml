title: Old Faithful eruption times (minutes)
data: {path: data/old_faithful.csv, column: eruptions}
notes:
  validation: >-
    272 eruptions from Härdle (1991), as R's datasets::faithful has them. The times are heavily
    rounded, and many are tied.
