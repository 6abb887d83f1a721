"""The quick ways to find rows agree with Python's csv module and with plain loops."""

import csv
import random
import re

import numpy as np
import pytest

from vlpa_core.formats import quick_lines
from vlpa_core.formats.census import filled_cells, hashes_of


def random_texts(pieces, n=2000):
    rng = random.Random(0)
    return ["".join(rng.choices(pieces, k=rng.randrange(40))) + "\n" for _ in range(n)]


@pytest.mark.parametrize("separator", ",\t ")
@pytest.mark.parametrize("lines_a_block", [1, 3, 100])
def test_quotes_are_read_as_the_csv_module_reads_them(separator, lines_a_block):
    for text in random_texts(["a", "b ", separator, separator, f"{separator} ", '"', '"', '""', "\n"]):
        lines = text.splitlines(keepends=True)
        *rows, _ = csv.reader([*lines, "end"], delimiter=separator, skipinitialspace=True)
        blocks = ["".join(lines[i : i + lines_a_block]).encode() for i in range(0, len(lines), lines_a_block)]
        found = b"".join(quick_lines.hide_quoted(blocks, separator.encode())).decode().split("\n")[:-1]

        def letters(rows):
            cells = [[re.sub("[^ab]", "", cell) for cell in row] or [""] for row in rows]
            return [list(filter(None, row)) for row in cells] if separator == " " else cells

        assert letters(line.split(separator) for line in found) == letters(rows), text


@pytest.mark.parametrize("separator", ",\t ")
def test_lines_are_counted_whatever_ends_them(separator):
    for text in random_texts(["a", "é", separator, " ", "\n", "\r\n", "\r"]):
        rows = [[cell for cell in line.split(separator) if cell.strip()] for line in text.splitlines()]
        n_filled, n_pairs = sum(map(bool, rows)), sum(len(row) > 1 for row in rows)
        assert quick_lines.count_filled(text.encode(), separator.encode()) == n_filled, text
        assert n_pairs <= quick_lines.count_pairs(text.encode(), separator.encode()) <= n_filled, text


def test_comments_are_dropped_as_a_pattern_would():
    for text in random_texts(["a", " ", "#", "%", " # ", "\n"]):
        for trailing, pattern in [(False, "^[#%].*"), (True, "^[#%].*|(?<= )# .*")]:
            dropped = quick_lines.drop_comments(text.encode(), b"#%", trailing=trailing)
            assert dropped.decode() == re.sub(pattern, "", text, flags=re.MULTILINE)


@pytest.mark.parametrize("length", [0, 1, 63, 64, 65, 1000])
def test_parity(length):
    marks = np.random.default_rng(length).random(length) < 0.1
    assert quick_lines.parity(marks).tolist() == (marks.cumsum() % 2 == 1).tolist()


def test_each_filled_cell_has_its_column():
    for text in random_texts(["a", "a,b\n", ",", "\n"]):
        columns = [i for line in text.split("\n") for i, cell in enumerate(line.split(",")) if cell]
        assert filled_cells(text.encode(), b",").columns.tolist() == columns, text


def test_long_names_that_differ_in_one_letter_are_told_apart():
    names = ["a" * i + "b" + "a" * (199 - i) for i in range(200)]
    assert len(set(hashes_of(names).tolist())) == 200
