"""The highest Q of a graph: a search from below, and a proof from above."""
