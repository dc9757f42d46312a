"""Run every method of counting modes on the same samples, and score it."""
