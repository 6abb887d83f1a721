import re

import networkx as nx
import pytest
from playwright.sync_api import expect

from tests.browser.player_page import button, part, play_to_the_end, settled
from vlpa_ui.app.lesson import toy


def test_every_chapter_has_a_figure_an_answer_and_a_way_on(visit):
    page = visit("/learn")
    for chapter in range(1, 9):
        figure = page.locator(f".st-key-figure_{chapter}")
        expect(figure.locator("[data-ready], .violinlayer").first).to_be_visible()
        own = page.locator(f".st-key-chapter_{chapter}")
        answer = own.get_by_test_id("stExpanderDetails")
        expect(answer).to_be_hidden()
        own.get_by_text("Show the answer").click()
        expect(answer).to_be_visible()
        expect(own).not_to_contain_text("{{")
        expect(page).to_have_url(re.compile(f"chapter={chapter}"))
        if chapter < 8:
            own.get_by_role("button", name="Next chapter").click()


def test_recolouring_gives_networkx_modularity_and_reaches_the_best(visit):
    page = settled(visit("/learn?chapter=1"))
    graph, colouring = nx.Graph(toy.EDGES), dict.fromkeys(range(len(toy.POSITIONS)), 0)
    for node, community in enumerate(toy.best_colouring()):
        for _ in range(community):
            page.get_by_role("button", name=f"Node {node + 1},").click()
            colouring[node] += 1
            q = nx.community.modularity(graph, nx.utils.groups(colouring).values())
            expect(part(page, "q")).to_have_text(f"{q:.4f}".replace("-", "−"))
    expect(part(page, "verdict")).to_contain_text("best possible")


def test_hard_labels_stop_short_and_link_into_explore(visit):
    page = settled(visit("/learn?chapter=2"))
    play_to_the_end(page)
    expect(part(page, "q")).to_have_text("0.3614")
    page.get_by_role("link", name="Open in Explore").click()
    expect(button(page, "Pin")).to_be_visible()
    expect(part(page, "counter")).to_have_text("Sweep 0 of 5")


def test_the_arrow_and_the_pie_agree(visit):
    page = settled(visit("/learn?chapter=3"))
    page.get_by_role("slider").fill("30")
    expect(part(page, "sum")).to_contain_text("0.866² = 75% in A")


def test_two_runs_share_one_clock(visit):
    page = settled(visit("/learn?chapter=5"))
    play_to_the_end(page)
    expect(page.locator(".side [data-part=q]")).to_have_text(["0.4198", "0.3614"])
    button(page, "To the start").click()
    expect(page.locator(".side [data-part=q]")).to_have_text(["−0.0498", "−0.0498"])


@pytest.mark.parametrize(
    ("key", "found"), [("Home", "Found: 30 groups"), ("ArrowRight", re.compile(r"Found: 1\d groups"))]
)
def test_the_resolution_decides_whether_cliques_merge(visit, key, found):
    page = settled(visit("/learn?chapter=8"))
    page.get_by_role("radio", name="A ring of cliques").click()
    page.get_by_role("slider").press(key)
    expect(page.locator(".stills .heading").last).to_contain_text(found)
