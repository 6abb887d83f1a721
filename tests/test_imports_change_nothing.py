"""Importing any module leaves the process as it was. The entry points make their own settings."""

import os
import subprocess
import sys

from tests.shared_data import ROOT

IMPORT_EVERYTHING = """
import ast, gc, importlib, logging, os, pathlib, signal, sys, threading, warnings

paths = [path for folder in ("vlpa_core", "vlpa_ui") for path in pathlib.Path(folder).rglob("*.py")]

# What other libraries do as they load is not ours to answer for.
for path in paths:
    for node in ast.parse(path.read_text(encoding="utf-8")).body:
        if isinstance(node, ast.Import | ast.ImportFrom) and "vlpa_" not in ast.unparse(node):
            exec(ast.unparse(node), {})
import numba, numpy, streamlit
from starlette.formparsers import MultiPartParser
numba.njit("int64(int64)")(lambda x: x)

def process():
    return {
        "collector": (gc.isenabled(), gc.get_threshold(), gc.get_freeze_count(), gc.callbacks[:]),
        "environment": dict(os.environ),
        "folder": os.getcwd(),
        "interpreter": (sys.path[:], sys.getrecursionlimit(), sys.getswitchinterval(), sys.excepthook),
        "warnings": warnings.filters[:],
        "logging": (logging.root.level, logging.root.handlers[:]),
        "signals": [signal.getsignal(each) for each in (signal.SIGINT, signal.SIGTERM)],
        "threads": threading.active_count(),
        "numpy": (numpy.geterr(), numpy.get_printoptions()),
        "uploads": MultiPartParser.spool_max_size,
    }

before = process()
for path in paths:
    importlib.import_module(".".join(path.with_suffix("").parts).removesuffix(".__init__"))
changed = [name for name, value in process().items() if value != before[name]]
print(changed, "vlpa_ui.app.shell" in sys.modules)
"""

RUN_THE_COMMAND = """
import gc, os, sys

def on_event(event, details):
    if event == "import" and details[0] == "numpy":
        print(os.environ.get("OPENBLAS_NUM_THREADS"), gc.get_threshold()[0], flush=True)
        os._exit(0)

sys.addaudithook(on_event)
from vlpa_ui.cli import main
main(["detect", "karate"])
"""


def output_of(code):
    environment = {name: value for name, value in os.environ.items() if name != "OPENBLAS_NUM_THREADS"}
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=ROOT, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def test_importing_every_module_changes_nothing():
    assert output_of(IMPORT_EVERYTHING) == "[] True"


def test_the_command_makes_its_settings_before_numpy_loads():
    assert output_of(RUN_THE_COMMAND) == "1 100000"
