"""The app on a Streamlit that is slow to answer, and on one whose private names have gone."""

import sys

import pytest
from playwright.sync_api import expect

from benchmarks.harness import serving
from tests.browser.test_upload import button, expect_size, own, review, sidebar, upload

# Each name is renamed wherever Streamlit uses it, as a new release might do.
RENAMING = """
from importlib.machinery import SourceFileLoader
import re
GONE = re.compile(
    r"\\b(_session_mgr|_queue|_use_warning_has_been_displayed|is_host_allowed|on_config_parsed|spool_max_size)\\b"
)
def get_code(loader, name, plain=SourceFileLoader.get_code):
    if name.startswith(("streamlit", "starlette")) and GONE.search(source := loader.get_source(name)):
        return compile(GONE.sub(r"\\1_renamed", source), loader.path, "exec")
    return plain(loader, name)
SourceFileLoader.get_code = get_code
"""
# Messages wait a second to be sent, as they may on a busy server.
SLOW_TO_SEND = "import streamlit.runtime.runtime as runtime; runtime.MESSAGE_FLUSH_INTERVAL_SECS += 1"


def app_after(prelude):
    program = f"{prelude}\nimport sys\nfrom vlpa_ui.cli import main\nmain(sys.argv[1:])"
    return serving([sys.executable, "-c", program, "app", "--no-browser", "--port"])


def test_a_file_that_is_chosen_as_a_run_starts_is_taken(visit):
    with app_after(SLOW_TO_SEND) as server:
        page = own(lambda path: visit(server.url + path))
        upload(sidebar(page), "a,b\nb,c\n")
        expect_size(page, 3, 2)
        done = button(review(page), "Done").element_handle()
        page.get_by_test_id("stSidebar").locator("input[type=file]").first.evaluate(
            """(box, done) => {
                const chosen = new DataTransfer();
                chosen.items.add(new File(["p,q\\nq,r\\nr,s\\n"], "next.csv"));
                box.files = chosen.files;
                done.click();
                box.dispatchEvent(new Event("change", { bubbles: true }));
            }""",
            done,
        )
        expect_size(page, 4, 3)
        page.close()


def test_the_app_carries_on_and_says_what_is_lost(visit):
    with app_after(RENAMING) as server:
        page = own(lambda path: visit(server.url + path))
        upload(sidebar(page), "a,b\nb,c\n")
        expect_size(page, 3, 2)
        expect(page.get_by_test_id("stException")).to_have_count(0)
        page.close()
        with pytest.raises(AssertionError, match="does not fit") as fault:
            server.check_log()
        log = str(fault.value)
    assert "Traceback" not in log
    for loss in (
        "freed late",
        "temporary file",
        "may be ignored",
        "slower",
        "loopback names",
        "checked only",
    ):
        assert loss in log
