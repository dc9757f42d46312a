title: Chi-square(1)
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 18}
modes: 1
components:
  - {distribution: chi2, df: 1}
