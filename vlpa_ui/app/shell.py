"""What every page has: the navigation, the window's title and its link."""

import gc
from functools import cache
from pathlib import Path

import streamlit as st
from starlette.formparsers import MultiPartParser

from vlpa_ui.app import links
from vlpa_ui.app.experiments import session as experiments

# No icons: Streamlit would fetch each page's icon from the web, for the browser's tab.
OTHER_PAGES = ("learn", "parameters", "compare", "paper")
_HERE = Path(__file__).parent

# The web server would otherwise hold an upload of over 1 MB in a temporary file.
MultiPartParser.spool_max_size = 2**31
# To decide on a warning that a running server never shows, Streamlit would look up the file of every module.
st.delta_generator._use_warning_has_been_displayed = st.runtime.exists()


def navigate() -> None:
    pages = [st.Page("pages/explore.py", title="Explore", url_path="home", default=True)]
    pages += [st.Page(f"pages/{name}.py", title=name.title()) for name in OTHER_PAGES]
    # The default page answers only at the root, but people will type its name.
    pages.append(st.Page(_open_explore, title="Explore", url_path="explore", visibility="hidden"))
    st.session_state["navigated"] = True
    st.navigation(pages, position="top").run()
    _spare_libraries_from_collection()


@cache
def _spare_libraries_from_collection() -> None:
    """Streamlit collects garbage after every change, and all visitors wait while it walks the heap."""
    gc.freeze()


def _open_explore() -> None:
    st.switch_page("pages/explore.py", query_params=st.query_params.to_dict())


def open_page(name: str) -> None:
    """Every page calls this first."""
    if not st.session_state.get("navigated"):
        # On a new server's first request, Streamlit runs a deep link's page without app.py.
        navigate()
        st.stop()
    logo = (_HERE / "logo.svg").read_text(encoding="utf-8")
    st.set_page_config(f"{name.title()} · VLPA Explorer", logo, layout="wide")
    st.html(_HERE / "page.css")
    experiments.leave(name)
    links.follow(name)
