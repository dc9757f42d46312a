"""What the pipeline's rules do, as plain importable code."""
