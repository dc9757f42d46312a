"""Repeated values: find how data were recorded, undo it, and say what remains."""

from .coarsest import find_ties, recording_step
from .meaning import BLURS_AT, caveat, towering, warn_if_rounding_decides
from .rounding import Ties
from .spikes import HANDFUL, find_spikes
from .spreading import TiePolicy, spread, spread_in_slots

__all__ = [
    "BLURS_AT",
    "HANDFUL",
    "TiePolicy",
    "Ties",
    "caveat",
    "find_spikes",
    "find_ties",
    "recording_step",
    "spread",
    "spread_in_slots",
    "towering",
    "warn_if_rounding_decides",
]
