"""A workbook's draft has what openpyxl reads, so its nodes are counted in the right sheet and columns."""

import io
import random
import re
import zipfile

import openpyxl
import pytest
import xlsxwriter

import vlpa_core as vc
from tests.formats.helpers import read_within, rewritten, workbook
from tests.formats.test_fuzz import ROUNDS, mutate
from vlpa_core.formats import xlsx_draft
from vlpa_core.formats.reading import APP_LIMITS, Limits, Options, Reading
from vlpa_core.load import read

CELLS = [None, 0, 7, 1.5, -3, "7", "Ann", " Bob ", "A & <B>", "Zoë", "李", "a\nb", "x\ty", 'c t="s" r="Z9"']


def as_excel_writes(**sheets):
    """With a list of shared texts, one of them in two fonts."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        bold = book.add_format({"bold": True})
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for i, row in enumerate(rows):
                sheet.write_row(i, 0, row, bold if i % 2 else None)
                if "Ann" in row:
                    sheet.write_rich_string(i, row.index("Ann"), "A", bold, "nn")
    return file.getvalue()


def respelled(pattern, replacement):
    def write(**sheets):
        book = as_excel_writes(**sheets)
        changed = rewritten(book, ("sheet1.xml", "Strings.xml"), lambda x: re.sub(pattern, replacement, x))
        assert changed != rewritten(book, (), None)
        return changed

    return write


def prefixed(**sheets):
    def change(xml):
        return re.sub(rb"(</?)(?=\w)", rb"\1x:", xml).replace(b"xmlns=", b"xmlns:x=")

    return rewritten(as_excel_writes(**sheets), ("sheet1.xml", "Strings.xml"), change)


WRITERS = {
    "openpyxl": workbook,
    "Excel": as_excel_writes,
    "prefixes": prefixed,
    "type first": respelled(rb'<c (r="\w+")([^>]*) (t="s")', rb"<c \3\2 \1"),
    "indented": respelled(rb"(<(?:c|row|v|si)[ >])", rb"\r\n\t\1"),
    "decimals": respelled(rb'(<c r="\w+"><v>\d+)<', rb"\1.0<"),
    "no places in column A": respelled(rb' r="A\d+"', b""),
    "pronunciations": respelled(rb"</si>", b'<rPh sb="0" eb="1"><t>x</t></rPh></si>'),
}


def drafts_of(content):
    return xlsx_draft.draft_sheets(zipfile.ZipFile(io.BytesIO(content)), Reading(Options(), APP_LIMITS))


def filled(rows):
    rows = ([re.sub(r'[\s"]|\.0$', "", "" if cell is None else str(cell)) for cell in row] for row in rows)
    return [{i: cell for i, cell in enumerate(row) if cell} for row in rows if any(row)]


@pytest.mark.parametrize("writer", WRITERS)
def test_a_draft_has_the_cells_that_openpyxl_reads(writer, monkeypatch):
    monkeypatch.setattr(xlsx_draft, "CHUNK", 500)
    rng = random.Random(writer)
    first, second = ([rng.choices(CELLS, k=rng.randrange(30)) for _ in range(60)] for _ in range(2))
    content = WRITERS[writer](First=first, Empty=[], **{"A & B": second})
    book, drafts = openpyxl.load_workbook(io.BytesIO(content)), drafts_of(content)
    assert list(drafts) == ["First", "A & B"]
    for title, draft in drafts.items():
        assert filled(line.split("\t") for line in draft.text.whole().split("\n")) == filled(
            book[title].values
        )


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("part", ["sheet1.xml", "sharedStrings.xml", "workbook.xml", "workbook.xml.rels"])
def test_drafts_of_mutations_raise_only_input_errors(part):
    rng, book = random.Random(part), as_excel_writes(Sheet=[CELLS, CELLS[::-1]])
    for _ in range(4 * ROUNDS):
        try:
            drafts = drafts_of(rewritten(book, part, lambda xml: mutate(xml.partition(b"?>")[2], rng)))
        except vc.InputError:
            continue
        assert all(draft.count_rows() >= len(draft.sample) for draft in drafts.values())


@pytest.mark.parametrize("part", ["sheet1.xml", "sharedStrings.xml", "workbook.xml", "workbook.xml.rels"])
@pytest.mark.parametrize("encoding", [b"UTF-81", b"Shift_JIS", b"hex"])
def test_a_part_in_an_unreadable_encoding_is_refused(part, encoding):
    book = rewritten(as_excel_writes(Sheet=[["a", "b"]]), part, lambda xml: xml.replace(b"UTF-8", encoding))
    with pytest.raises(vc.InputError, match="workbook is damaged"):
        read(book, Reading(Options(), Limits(10**6, 10, 10, "")))


def test_a_long_text_in_many_cells_is_not_copied_for_each():
    content = as_excel_writes(Sheet=[[f"a{i}", f"b{i}", "x" * 30_000] for i in range(1000)])
    assert drafts_of(content)["Sheet"].text.size < 20_000


PAIRS = [[f"a{i}", f"b{i}"] for i in range(100)]
FEW = [[f"a{i % 7}", f"a{i % 5}"] for i in range(100)]
# The sheets and options that give 200 nodes.
BOOKS = {
    "weight first": ({"S": [["weight", "source", "target"], *([2, *pair] for pair in PAIRS)]}, {}),
    "ids first": (
        {"S": [["id", "key", "from", "to"], *([-i, f"k{i}", *p] for i, p in enumerate(PAIRS))]},
        {},
    ),
    "title and margin": ({"S": [["Our class"], [], *([None, *row] for row in [["from", "to"], *PAIRS])]}, {}),
    "chosen columns": (
        {"S": [few + pair for few, pair in zip(FEW, PAIRS, strict=True)]},
        {"columns": (3, 4)},
    ),
    "after a longer sheet": ({"Nodes": [[i, -i] for i in range(300)], "Edges": PAIRS}, {}),
    "chosen sheet": ({"Edges": FEW, "Other": PAIRS}, {"sheet": "Other"}),
    "never split": ({"S": [[f'"{u}, x";{v}'] for u, v in PAIRS]}, {}),
    "survey": ({"S": [["Name", "Friend 1", "Friend 2"], *([u, "a0", v] for u, v in PAIRS)]}, {}),
    "two-mode": ({"S": [[None, "x", "y", "z"], *([f"a{i}", 1, i % 2, 0] for i in range(197))]}, {}),
}


@pytest.mark.parametrize("write", [workbook, as_excel_writes])
@pytest.mark.parametrize("kind", BOOKS)
def test_too_many_nodes_are_refused_without_openpyxl(kind, write, monkeypatch):
    sheets, options = BOOKS[kind]
    content = write(**sheets)
    assert read_within(content, 200, 1e9, **options).n_nodes == 200
    monkeypatch.delattr(openpyxl, "load_workbook")
    reading = Reading(Options(**options), Limits(1e9, 198, 1e9, ""))
    with pytest.raises(vc.InputError, match="198 nodes"):
        read(content, reading)
    assert reading.sheets == list(sheets) and reading.rows
    assert reading.separator == (";" if kind == "never split" else None)


def test_drafts_change_nothing_that_is_read():
    content = as_excel_writes(Notes=[["x"]], Edges=[["from", "to", "count"], *([*pair, 2] for pair in FEW)])
    drafted, plain = (Reading(Options(), Limits(1e9, nodes, 1e9, "")) for nodes in (7, 1e9))
    assert read(content, drafted).notes == read(content, plain).notes
    assert vars(drafted) | {"limits": None} == vars(plain) | {"limits": None}


def test_a_workbook_of_groups(monkeypatch):
    groups = as_excel_writes(S=[["name", "group"], *PAIRS])
    assert read_within(b"a0,a1", 100, 9, groups=groups).groups == ("b0", "b1")
    monkeypatch.delattr(openpyxl, "load_workbook")
    with pytest.raises(vc.InputError, match=r"file of groups.*98 nodes"):
        read_within(b"a0,a1", 98, 9, groups=groups)
