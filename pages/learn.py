from vlpa_ui import shell

shell.open_page("learn")
