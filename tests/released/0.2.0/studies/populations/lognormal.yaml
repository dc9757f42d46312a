title: Lognormal
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 12}
modes: 1
components:
  - {distribution: lognormal, meanlog: 0, sdlog: 1}
