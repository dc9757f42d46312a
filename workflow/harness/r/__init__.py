"""Answers from R: live through rpy2, or recorded."""
