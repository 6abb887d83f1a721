"""A guided lesson."""

from vlpa_ui.app import shell
from vlpa_ui.app.lesson.page import choose_chapter, show_chapter

shell.open_page("learn")
show_chapter(choose_chapter())
