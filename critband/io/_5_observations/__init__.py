"""Step 5, for the command and the pipeline: values with their counts, classes and groups."""
