"""What every page has: the navigation, the window's title and its link."""

from pathlib import Path

import streamlit as st

from vlpa_ui.app import links, server
from vlpa_ui.app.experiments.visitor_runs import current_experiment
from vlpa_ui.app.turns import Turns
from vlpa_ui.app.work import browser, opening

# No icons: Streamlit would fetch each page's icon from the web, for the browser's tab.
OTHER_PAGES = ("learn", "parameters", "compare", "paper")
_WITHOUT_A_GRAPH = ("learn", "paper")
_HERE = Path(__file__).parent
_turns = Turns(seconds=0.5)


def navigate() -> None:
    server.prepare()
    if not server.came_by_an_allowed_name():
        st.error("This server answers only to local names, such as localhost. See docs/classroom.md.")
        st.stop()
    pages = [st.Page("pages/explore.py", title="Explore", url_path="home", default=True)]
    pages += [st.Page(f"pages/{name}.py", title=name.title()) for name in OTHER_PAGES]
    # The default page answers only at the root, but people will type its name.
    pages.append(st.Page(_open_explore, title="Explore", url_path="explore", visibility="hidden"))
    st.session_state["navigated"] = True
    with _turns.turn():
        st.navigation(pages, position="top").run()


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
    if links.page() != name:
        current_experiment().clear()
    opening.greet()
    browser.restore(name)
    links.follow(name)
    if name in _WITHOUT_A_GRAPH:  # on the others, choosing the graph does this
        browser.keep()
