"""The Streamlit entry: navigation only."""

from vlpa_ui.app.shell import navigate

navigate()
