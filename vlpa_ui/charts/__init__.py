"""plotly figures, as pure functions."""
