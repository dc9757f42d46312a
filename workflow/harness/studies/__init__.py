"""The applications, and the simulation studies."""
