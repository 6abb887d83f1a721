"""Missing reference graphs are never mistaken for passed tests."""

import os
import subprocess
import sys

import pytest

from tests.shared_data import ROOT, SHARED, missing_from, needs_shared


@needs_shared
def test_a_single_missing_file_is_noticed(tmp_path):
    lost = "graphs/real/wiki-Vote.txt.gz"
    for path in filter(lambda path: path.is_file() and path != SHARED / lost, SHARED.rglob("*")):
        copy = tmp_path / path.relative_to(SHARED)
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(path.read_bytes() if path.suffix == ".tsv" else b"")
    assert missing_from(tmp_path) == [lost]


@pytest.mark.parametrize(
    ("folder", "ci", "outcome"),
    [("absent", "true", "1 skipped"), (".", "", "1 skipped"), (".", "true", "1 error")],
)
def test_an_incomplete_folder_fails_in_ci(folder, ci, outcome, tmp_path):
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", __file__, "-k", "single"]
    environment = os.environ | {"VLPA_SHARED": str(tmp_path / folder), "CI": ci}
    printed = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True).stdout
    assert outcome in printed.splitlines()[-1]
