"""Opens files as one input: has them read, then checked, and restores their plans."""
