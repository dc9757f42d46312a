"""Tests and intervals: one module each, over one resampling engine."""
