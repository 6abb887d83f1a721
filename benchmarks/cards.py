"""How quickly a community's card opens in Chromium. Prints that table of docs/app-performance.md.

Run as `python -m benchmarks.cards GRAPH_FILE...`, with nothing else running.
"""

import argparse
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

import vlpa_core as vc
from benchmarks.app import TIME_UNTIL_CHANGE, spread
from benchmarks.harness import VLPA_APP, launch_chromium, serving
from benchmarks.measuring import clock, print_table
from vlpa_core.communities.profile import Profile
from vlpa_ui.app.choices import OPENING_SETTINGS
from vlpa_ui.playback.drawing import discs_of
from vlpa_ui.playback.recording import Recording
from vlpa_ui.playback.story import Story
from vlpa_ui.player.community_payload import communities_data

PLAYER = 'document.querySelector(".st-key-player [data-testid=stBidiComponentIsolated]").shadowRoot'
NAME_SHOWN = f'{PLAYER}.querySelector(".card input").value'
TITLE_SHOWN = f'{PLAYER}.querySelector("h1").textContent'


def preparation(path: Path) -> str:
    """All cards are made with the run, so this is what they add to the wait for it."""
    graph = vc.load(path)
    vc.detect(vc.load("karate"))
    begun = clock()
    story = Story(Recording(graph, OPENING_SETTINGS).finish())
    run = clock() - begun
    count = len(discs_of(story).names)
    begun = clock()
    story.profile = Profile(graph, story.communities)  # afresh, as drawing may have used it
    communities_data(story, count)
    cards = clock() - begun
    return f"{cards:.2f} s, {cards / run:.2f} × the run"


def seconds_after_enter(page: Page, probe: str) -> float:
    page.evaluate(TIME_UNTIL_CHANGE, probe)
    page.keyboard.press("Enter")
    return float(page.evaluate("window.measured"))


def in_the_browser(page: Page) -> tuple[str, str]:
    page.locator("[data-ready]").wait_for(timeout=240_000)
    page.wait_for_timeout(1500)
    seconds = []
    for community in reversed(range(6)):
        page.locator(".legend .chip").nth(community).focus()
        seconds.append(seconds_after_enter(page, NAME_SHOWN))
    page.get_by_role("button", name="Look inside").focus()
    return spread(seconds), f"{seconds_after_enter(page, TITLE_SHOWN):.1f} s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+", type=Path)
    rows = []
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        if browser is None:
            raise SystemExit("This benchmark needs Chromium.")
        for path in parser.parse_args().graphs:
            with serving([*VLPA_APP[:-1], str(path.resolve()), VLPA_APP[-1]]) as server:
                page = browser.new_page(viewport={"width": 1366, "height": 768})
                page.goto(server.url)
                opening, looking = in_the_browser(page)
                page.close()
            rows.append((path.name.split(".")[0], opening, preparation(path), looking))
    print_table(["Graph", "A card opens", "Making all cards", "Look inside the largest"], rows, align="----")


if __name__ == "__main__":
    main()
