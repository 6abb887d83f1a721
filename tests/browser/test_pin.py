import re
from xml.etree import ElementTree

from playwright.sync_api import expect

import vlpa_core as vc
from tests.browser.player_page import (
    button,
    choose,
    export,
    figure,
    in_view,
    part,
    play_to_the_end,
    settled,
    slider,
    violins,
)

KARATE = vc.load("karate")
PAIR = "/?method=vlpa&d_e=4&pin_method=vlpa&pin_d_e=1"


def of_both(page, name):
    """The present run's part, then the pinned one's."""
    return page.locator(f'.side [data-part="{name}"]')


def test_a_pinned_run_plays_beside_the_next_and_is_carried_everywhere(visit, tmp_path):
    page = settled(visit("/?method=vlpa&d_e=1"))
    scores = [f"{vc.detect(KARATE, d_e=d_e).modularity:.4f}" for d_e in (2, 1)]
    button(page, "Pin").click()
    expect(part(page, "verdict")).to_contain_text("Now change a setting")
    settled(page).get_by_test_id("stSidebar").get_by_role("slider").first.press("ArrowRight")
    expect(of_both(page, "side-title")).to_have_text(["de = 2", "de = 1"])
    play_to_the_end(settled(page))
    expect(of_both(page, "q")).to_have_text(scores)
    expect(part(page, "verdict")).to_contain_text(f"ends higher: Q = {scores[0]} against {scores[1]}")
    assert all(in_view(page, each) for each in [*violins(page).all(), part(page, "caption")])

    picture = "".join(ElementTree.fromstring(figure(page, "SVG")).itertext())
    assert all(f"Q = {score}" in picture for score in scores)
    expect(page).to_have_url(re.compile(f"pin_d_e=1.*sweep={slider(page).get_attribute('max')}"))
    (tmp_path / "both.html").write_bytes(export(page, "Download replay"))
    for address in (page.url, (tmp_path / "both.html").as_uri()):
        expect(of_both(visit(address), "q")).to_have_text(scores)

    button(page, "Unpin").click()
    expect(of_both(page, "q")).to_have_text(scores[:1])
    expect(page).not_to_have_url(re.compile("pin_"))


def test_two_runs_share_a_camera_and_another_graph_ends_the_pin(visit):
    page = settled(visit(PAIR))
    edges = "all => all.map(canvas => canvas.toDataURL())"
    before = page.locator("canvas.edges").evaluate_all(edges)
    part(page, "network").press("+")
    after = page.locator("canvas.edges").evaluate_all(edges)
    assert after[0] == after[1] != before[0]
    choose(page, "Bundled graph", "Dolphins")
    expect(button(page, "Pin")).to_be_visible()


def test_by_round_the_quicker_run_waits(visit):
    runs = [list(vc.sweeps(KARATE, d_e=2, max_sweeps=most)) for most in (20, 3)]
    second = [next(each for each in run if each.d_e == 1) for run in runs]
    page = settled(visit("/?method=vlpa&d_e=2&pin_method=vlpa&pin_d_e=2&pin_max_sweeps=3"))
    page.get_by_label("Align the two runs").select_option("round")
    slider(page).fill(str(second[0].sweep))
    expect(page).to_have_url(re.compile(f"align=round&sweep={second[0].sweep}"))
    for each in (page, visit(page.url)):
        expect(of_both(each, "q")).to_have_text([f"{snapshot.modularity:.4f}" for snapshot in second])
        expect(of_both(each, "d-e")).to_have_text(["1", "1"])
