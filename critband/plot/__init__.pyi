from .answer import analysis
from .densities import critical_densities, density
from .maps import mode_forest, mode_tree, sizer
from .nulls import null_distribution
from .ridges import groups

__all__ = [
    "analysis",
    "critical_densities",
    "density",
    "groups",
    "mode_forest",
    "mode_tree",
    "null_distribution",
    "sizer",
]
