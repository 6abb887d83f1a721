"""A file that may have been misread opens its preview, where it can be put right."""

import pytest
from playwright.sync_api import expect

from tests.browser.player_page import choose, serious_faults, settled, travel
from tests.browser.player_page import upload as upload_own
from tests.browser.test_upload import button, expect_size, own, review, sidebar, upload
from tests.formats.helpers import workbook

SURVEY = """Timestamp,Name,Who do you work with?,Who do you not work with?
3/4/2024 9:00,Ada,"Ben, Cleo",Eli
3/4/2024 9:01,Ben,"Ada, Cleo",Dev
3/4/2024 9:02,Cleo,Dev,Fay
3/4/2024 9:03,Dev,"Eli, Fay",Ada
3/4/2024 9:04,Eli,Fay,Ben
3/4/2024 9:05,Fay,"Dev, Eli",Ada
"""


def test_a_doubtful_file_opens_with_its_mend_and_the_next_starts_afresh(visit):
    page = own(visit)
    upload(sidebar(page), SURVEY)
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text('The answers to "Who do you not work with?" count as ties too')
    expect(dialog).to_contain_text("6 nodes · 13 edges")
    assert serious_faults(page) == []
    button(dialog, 'Read only "Who do you work with?"').press("Enter")
    expect(dialog).to_contain_text("6 nodes · 7 edges")
    expect(dialog).not_to_contain_text("count as ties too")
    choose(page, "Repeated pairs", "Add up as weight")
    expect(dialog).to_contain_text("7 edges · weighted")
    upload(dialog.get_by_test_id("stFileUploader").first, "id,class\nAda,7A\nBen,7A\nGus,7B\n", "class.csv")
    expect(dialog).to_contain_text("7 nodes · 7 edges")
    page.keyboard.press("Escape")
    expect_size(page, 7, 7)
    expect(dialog).to_have_count(0)

    book = workbook(
        people=[["Id", "Name", "Class"], [1, "Ann", "x"], [2, "Bob", "x"], [3, "Cy", "y"], [4, "Dee", "y"]],
        may=[["Source", "Target"], [1, 2], [2, 1], [2, 3], [3, 3]],
        june=[["Source", "Target"], [1, 4]],
    )
    upload(sidebar(page), book, "terms.xlsx")
    expect_size(page, 4, 2)
    expect(dialog).to_have_count(0)
    expect(review(page)).to_contain_text('1 node without edges: "Dee"')
    choose(page, "Self-loops", "Drop")
    expect(dialog).to_contain_text("Dropped 1 self-loop")
    choose(page, "Nodes from", "Edges only")
    expect(dialog).to_contain_text("3 nodes · 2 edges")
    dialog.get_by_text("Two kinds of node").click()
    expect(dialog).to_contain_text("6 nodes · 4 edges")
    choose(page, "Sheet", "june")
    expect(dialog).to_contain_text("4 nodes · 1 edge")


@pytest.mark.parametrize("start", ["/?graph=dolphins", "/learn"])
def test_back_closes_the_preview_and_keeps_the_file_that_was_added_in_it(visit, start):
    page = settled(visit(start))
    first = page.evaluate("navigation.currentEntry.key")
    if start == "/learn":
        page.get_by_role("link", name="Explore", exact=True).click()
    dialog = review(upload_own(page, "a,b\nb,c\n"))
    upload(dialog.get_by_test_id("stFileUploader").first, "id,class\na,7A\nd,7B\n", "class.csv")
    expect(dialog).to_contain_text("4 nodes · 2 edges")
    last = page.evaluate("navigation.currentEntry.key")
    travel(page, first)
    expect(dialog).to_have_count(0)
    travel(settled(page), last)
    expect_size(page, 4, 2)
    expect(settled(page).get_by_role("dialog")).to_have_count(0)
    expect(review(page)).to_contain_text("4 nodes · 2 edges")
