"""Method files: finding them, and running them so that no fault of theirs ends a study."""
