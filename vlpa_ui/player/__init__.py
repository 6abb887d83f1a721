"""The in-browser player: its data (payload), its files (assets) and its Streamlit components."""
