"""Views of a sample across many bandwidths: the mode tree, the mode forest and SiZer."""
