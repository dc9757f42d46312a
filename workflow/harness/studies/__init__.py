"""The applications, and the simulation studies of calibration and coverage."""
