"""From columns to one `Sample`: checks, counts, scales, and how the values were recorded."""
