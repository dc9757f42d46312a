"""Numba code only: plain loops over float64 arrays, with no validation and no I/O."""
