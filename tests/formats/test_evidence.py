"""Columns, header and layout are chosen by what the cells hold."""

import random

import pytest

from tests.formats.helpers import edges, read
from tests.formats.shapes import SHAPES, people


@pytest.mark.parametrize("n", [9, 22, 150])
@pytest.mark.parametrize("shape", SHAPES)
def test_a_table_that_people_keep_is_read_without_a_warning(shape, n):
    content, expected = SHAPES[shape](people(n, seed=n), random.Random(n))
    graph = read(content)
    assert edges(graph) == expected
    assert graph.warnings == ()
