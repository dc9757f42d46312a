title: Galaxy velocities (km/s)
data: {path: data/galaxies.csv, column: velocity}
notes:
  validation: >-
    82 galaxies from Postman, Huchra and Geller (1986) and Roeder (1990), as R's MASS::galaxies has
    them. That copy has a documented typo, kept here: the 78th value, 26690, should be 26960.
