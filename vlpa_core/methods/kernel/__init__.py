"""The compiled sweep and its state."""
