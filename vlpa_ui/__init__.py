"""All that a person sees: the pages' parts and the command line. Only the `vlpa` command is public."""
