"""From data to an answer: count the modes of one sample, or screen many columns."""
