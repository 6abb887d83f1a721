"""The Streamlit entry: navigation only."""

from vlpa_ui.process import tune_process

tune_process()

from vlpa_ui.app.shell import navigate  # noqa: E402

navigate()
