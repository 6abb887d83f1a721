"""The Parameters, Compare and Paper pages, and what they share with the command line."""
