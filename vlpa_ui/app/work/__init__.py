"""What a visitor has made of a graph, and how it is kept: in the browser, in a link, or in a file."""

from vlpa_ui.app.work.link import link_query
from vlpa_ui.app.work.session import begin, current, put
from vlpa_ui.export.saved_work import Pinned, Work

__all__ = ["Pinned", "Work", "begin", "current", "link_query", "put"]
