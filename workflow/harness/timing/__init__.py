"""Benchmarks: critband and a peer, timed in the same job."""
