"""Other people's graphs, read in place. Tests that need them skip when they are absent."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
SHARED = Path(os.environ.get("VLPA_SHARED", ROOT.parent / "shared"))

needs_shared = pytest.mark.skipif(
    not (SHARED / "graphs").is_dir(), reason="set VLPA_SHARED to the folder of reference graphs"
)
