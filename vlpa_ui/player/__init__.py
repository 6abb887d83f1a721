"""The in-browser player: its data (payload) and its files (assets)."""
