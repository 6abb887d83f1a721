"""Reading graphs: `files` picks a reader, every reader returns a RawGraph, and `clean` makes it a Graph."""
