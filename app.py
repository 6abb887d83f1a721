"""The Streamlit entry: navigation only."""

from vlpa_ui.shell import navigate

navigate()
