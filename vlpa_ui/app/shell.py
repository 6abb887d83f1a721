"""What every page has: the navigation, the window's title and its link."""

from pathlib import Path

import streamlit as st

from vlpa_ui.app import links, server
from vlpa_ui.app.experiments import session as experiments

# No icons: Streamlit would fetch each page's icon from the web, for the browser's tab.
OTHER_PAGES = ("learn", "parameters", "compare", "paper")
_HERE = Path(__file__).parent


def navigate() -> None:
    server.prepare()
    pages = [st.Page("pages/explore.py", title="Explore", url_path="home", default=True)]
    pages += [st.Page(f"pages/{name}.py", title=name.title()) for name in OTHER_PAGES]
    # The default page answers only at the root, but people will type its name.
    pages.append(st.Page(_open_explore, title="Explore", url_path="explore", visibility="hidden"))
    st.session_state["navigated"] = True
    st.navigation(pages, position="top").run()
    server.spare_libraries_from_collection()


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
