"""The method of the paper: kernel estimates, their modes, the critical bandwidth, components."""
