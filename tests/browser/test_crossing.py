"""Messages that cross lose nothing. Each test forces an order that a busy machine gives by chance."""

import json
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from benchmarks.harness import serving
from tests.browser.player_page import button, choose, menu_item, part, settled, slider, travel, upload
from tests.browser.test_keeping import TRIANGLES, expect_triangles, with_triangles
from tests.browser.test_server_insides import app_after
from tests.browser.test_upload import review
from tests.formats.helpers import workbook
from tests.test_runner import until

# The run that brings the controls back is cut short by a message that was sent while they were on the page.
CUT_SHORT = """
import time
import streamlit as st
from streamlit.runtime.app_session import AppSession as Session
from vlpa_ui.app import sidebar
first = []
def ask(session, message, plain=Session.request_rerun):
    first.append((session, message))
    plain(session, message)
def choose_settings(plain=sidebar.choose_settings):
    sidebar.choose_settings = plain
    session, message = first[0]
    session._event_loop.call_soon_threadsafe(session.request_rerun, message)
    while "source" in st.session_state:  # each look lets Streamlit end the run
        time.sleep(0.01)
Session.request_rerun, sidebar.choose_settings = ask, choose_settings
"""
# The player reports just as each other run has ended, before the browser has heard of that run.
REPORT_AT_THE_END = """
from streamlit.runtime.app_session import AppSession as Session
from vlpa_ui.app import sidebar
players = []
def ask(session, message, plain=Session.request_rerun):
    heard = type(message).FromString(message.SerializeToString())
    for control in [w for w in heard.widget_states.widgets if w.id.endswith(STILL_LOADING)]:
        heard.widget_states.widgets.remove(control)
    plain(session, heard)
    if message.fragment_id and not players:
        players.append(message.fragment_id)
        print("the player has reported", flush=True)
    if players and message.fragment_id not in players:
        report = type(message)(query_string=message.query_string, page_script_hash=message.page_script_hash)
        report.fragment_id = players[0]
        report.widget_states.widgets.extend(w for w in message.widget_states.widgets if not w.trigger_value)
        for _ in range(2):
            if session._scriptrunner:
                session._scriptrunner._script_thread.join()
            plain(session, report)
def choose_settings(plain=sidebar.choose_settings):
    print("ran with", (settings := plain()).d_e, flush=True)
    return settings
Session.request_rerun, sidebar.choose_settings = ask, choose_settings
"""
# The click on a download is heard only when the next run has ended, and has drawn the button anew.
LATE_CLICK = """
import threading
from streamlit.runtime.media_file_manager import MediaFileManager as Files
ended = threading.Event()
def make(files, name, plain=Files.execute_deferred):
    ended.clear()
    print("asked for a file", flush=True)
    ended.wait()
    return plain(files, name)
def tidy(files, plain=Files.remove_orphaned_files):
    plain(files)
    ended.set()
Files.execute_deferred, Files.remove_orphaned_files = make, tidy
"""
REPORT_AND_CLICK = """control => {
    const { player } = vlpaChannels;
    const step = player.place.step === 1 ? 2 : 1;
    player.report({ ...player.place, step, sweeps: [step] });
    setTimeout(() => control.click());
}"""


def click_as_the_player_reports(control):
    settled(control.page)
    control.evaluate(REPORT_AND_CLICK)


def test_controls_that_come_back_in_a_run_that_is_cut_short_keep_their_values(visit):
    with serving() as first:
        page = with_triangles(visit(first.url))
        session = page.evaluate("sessionStorage['vlpa.session']")
    with app_after(CUT_SHORT, port=urlsplit(first.url).port):
        page.wait_for_function("old => sessionStorage['vlpa.session'] !== old", arg=session)
        expect_triangles(page)


def test_a_change_in_the_same_instant_as_the_players_report_is_not_lost(visit):
    page = visit("/?graph=karate&d_e=4")
    click_as_the_player_reports(button(page, "Use the paper's settings"))
    expect(part(page, "settings")).to_contain_text("= 2,")


@pytest.mark.parametrize("still_loading", [(), ("-d_e",)], ids=["loaded", "loading"])
def test_a_report_on_the_heels_of_a_run_neither_hides_nor_undoes_it(visit, still_loading):
    with app_after(f"STILL_LOADING = {still_loading}{REPORT_AT_THE_END}") as server:
        page = settled(visit(f"{server.url}/?graph=karate&d_e=4"))
        slider(page).fill("1")
        until(lambda: b"the player has reported" in server.log.read_bytes())
        button(page, "Use the paper's settings").click()
        expect(part(page, "settings")).to_contain_text("= 2,")
        assert "ran with 4" not in server.log.read_text().split("ran with 2", 1)[1]

        people = [["Id", "Name"], [1, "Ann"], [2, "Bob"], [3, "Cy"], [4, "Dee"]]
        ends = ["Source", "Target"]
        book = workbook(people=people, may=[ends, [1, 2], [2, 3]], june=[ends, [1, 4]])
        dialog = review(upload(page, book, "terms.xlsx"))
        choose(page, "Nodes from", "Edges only")
        expect(dialog).to_contain_text("3 nodes · 2 edges")
        choose(page, "Sheet", "june")  # which puts the other choice back
        expect(dialog).to_contain_text("4 nodes · 1 edge")
        button(dialog, "Done").click()
        expect(part(page, "size")).to_have_text("4 nodes · 1 edge")


def test_a_download_that_is_clicked_as_the_page_runs_is_the_one_that_was_shown(visit):
    with app_after(LATE_CLICK) as server:
        page = settled(visit(f"{server.url}/?graph=karate&d_e=4"))
        page.get_by_text("Export and share").click()
        with page.expect_download() as started:
            button(page, "JSON").click()
            until(lambda: b"asked for a file" in server.log.read_bytes())
            button(page, "Use the paper's settings").click()
        assert json.loads(started.value.path().read_bytes())["settings"]["d_e"] == 4
        expect(part(page, "settings")).to_contain_text("= 2,")


def test_a_link_is_made_though_each_click_meets_a_report(visit):
    page = upload(settled(visit()), TRIANGLES)
    page.get_by_text("Export and share").click()
    click_as_the_player_reports(button(page, "Copy link"))
    dialog = page.get_by_role("dialog")
    click_as_the_player_reports(dialog.get_by_role("checkbox", name="Put the graph inside the link"))
    expect(dialog.locator("code")).to_contain_text("data=")


def test_edges_are_typed_and_reviewed_though_each_click_meets_a_report(visit):
    page = upload(settled(visit()), TRIANGLES)
    dialog = page.get_by_role("dialog")
    click_as_the_player_reports(page.get_by_role("button", name="Preview and options"))
    click_as_the_player_reports(button(dialog, "Done"))
    expect(dialog).to_have_count(0)
    click_as_the_player_reports(page.get_by_role("button", name="Type or paste edges"))
    dialog.get_by_role("textbox").fill("a,b\nb,c")
    dialog.get_by_role("textbox").blur()
    click_as_the_player_reports(button(dialog, "Use these edges"))
    expect(part(page, "size")).to_have_text("3 nodes · 2 edges")
    expect(dialog).to_have_count(0)


def test_a_dialog_outlasts_a_run_of_the_page_but_not_the_page(visit):
    page = settled(visit("/learn"))
    page.get_by_role("link", name="Explore", exact=True).click()
    menu_item(settled(page), "Save", "Files").click()
    dialog = page.get_by_role("dialog")
    expect(button(dialog, "Save work")).to_be_visible()
    page.locator("button:visible", has_text="Use the paper's settings").evaluate("button => button.click()")
    expect(part(page, "settings")).to_contain_text("= 2,")
    expect(button(settled(page).get_by_role("dialog"), "Save work")).to_be_visible()
    travel(page, page.evaluate("navigation.entries()[0].key"))
    expect(button(page, "Next chapter")).to_be_visible()
    page.get_by_role("link", name="Explore", exact=True).click()
    expect(part(page, "title")).to_have_text("Karate club")
    expect(settled(page).get_by_role("dialog")).to_have_count(0)
