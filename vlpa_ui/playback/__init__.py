"""A run made ready to draw: its recording, positions, colours and captions."""
