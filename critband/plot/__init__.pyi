from . import answer as answer
from . import densities as densities
from . import labels as labels
from . import maps as maps
from . import marks as marks
from . import nulls as nulls
from . import ridges as ridges
from . import scaled as scaled
from . import style as style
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
