"""Repeated values: find how data were rounded, undo it, and say what remains."""

from .meaning import BLURS_AT, HANDFUL, caveat, clumping, find_spikes, warn_if_rounding_decides
from .roughness import UNEVEN, jumps_near, roughness
from .rounding import Ties, find_ties, recording_step
from .spreading import TiePolicy, spread, spread_in_slots

__all__ = [
    "BLURS_AT",
    "HANDFUL",
    "UNEVEN",
    "TiePolicy",
    "Ties",
    "caveat",
    "clumping",
    "find_spikes",
    "find_ties",
    "jumps_near",
    "recording_step",
    "roughness",
    "spread",
    "spread_in_slots",
    "warn_if_rounding_decides",
]
