"""The valley test: its statistic and null, the count of modes, and where they lie."""
