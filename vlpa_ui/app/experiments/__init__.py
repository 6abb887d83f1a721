"""The Parameters, Compare and Paper pages."""
