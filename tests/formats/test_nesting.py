"""Absurd nesting is refused anywhere, and a text's brackets are never taken for it."""

import json

import pytest

import vlpa_core as vc
from tests.formats.helpers import read, rewritten, workbook
from vlpa_core.formats import source

BRACKETS = "[{" * 600
TAGS = "<br>" * 200
# Each takes how many levels to add, has them after all that could mislead, and allows this many.
NESTED = {
    "GraphML": (
        lambda n: (
            f'<?xml version="1.0"?><!DOCTYPE graphml><!-- {TAGS} --><graphml><?x {TAGS}?><graph>'
            f'<node id="a"><data key="k"><![CDATA[{TAGS}]]></data></node>'
            + '<edge source="a" target="b" />' * 200
            + f"{'<a>' * n}{'</a>' * n}</graph></graphml>"
        ),
        98,
    ),
    "GEXF": (lambda n: f'<gexf><edge source="a" target="b"/>{"<a>" * n}{"</a>" * n}</gexf>', 99),
    "GML": (
        lambda n: (
            f'graph [ node [ id 1 label "\\"x {BRACKETS}" ] node [ id 2 label "c:\\" ]\n'
            f"edge [ source 1 target 2 ] {'a [ ' * n}{'] ' * n}] {BRACKETS}"
        ),
        99,
    ),
}


def assert_too_deep(content):
    with pytest.raises(vc.InputError, match="nested"):
        read(content)


@pytest.fixture(params=[61, 1 << 18], autouse=True)
def _cut_anywhere(request, monkeypatch):
    monkeypatch.setattr(source, "CHUNK", request.param)


@pytest.mark.parametrize("kind", NESTED)
def test_the_deepest_is_read_and_one_more_is_refused(kind):
    write, most = NESTED[kind]
    assert read(write(most)).n_edges == 1
    assert_too_deep(write(most + 1))


def test_json():
    names = ["a\\", f'"{BRACKETS}', f'\\"\\{BRACKETS}']
    start = json.dumps({"links": [{"source": "#", "target": name} for name in names], "more": 0})[:-2]
    assert read(start + "[" * 200 + "]" * 200 + "}").n_edges == 3
    assert_too_deep(start + "[" * 100_000)


@pytest.mark.parametrize("comment", [f"# {BRACKETS}", f'# 5" {BRACKETS}', f"x 1 # {BRACKETS}"])
def test_a_comment_in_gml_may_hold_anything(comment):
    assert read(f'graph [\n{comment}\nedge [ source 1 target "{BRACKETS}" ] ]').n_edges == 1


@pytest.mark.parametrize("part", ["sheet1.xml", "styles.xml"])
def test_any_part_of_a_workbook(part):
    book = workbook(Sheet=[["a", "b"]])
    assert_too_deep(rewritten(book, part, lambda xml: xml.replace(b"</", b"<a>" * 100 + b"</", 1)))
    assert read(rewritten(book, part, lambda xml: xml.decode().encode("utf-16"))).n_edges == 1
