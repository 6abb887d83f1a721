"""What a partition says about a graph, whatever found it."""
