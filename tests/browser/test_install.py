"""The package as a user installs it, far from the checkout."""

import json
import os
import shutil
import subprocess
import sys
import venv
import zipfile

import pytest
from playwright.sync_api import expect

from benchmarks.harness import serving
from tests.browser.player_page import part, play_to_the_end, settled
from tests.shared_data import ROOT

pytestmark = pytest.mark.install


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "build", "--outdir", folder, ROOT)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install") / "Cours d’été 2"
    venv.create(folder / "env", with_pip=True, symlinks=True)
    return folder


def test_the_wheel_has_only_our_two_packages(wheel):
    top_level = {name.split("/")[0] for name in zipfile.ZipFile(wheel).namelist()}
    assert {name for name in top_level if not name.endswith(".dist-info")} == {"vlpa_core", "vlpa_ui"}


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_a_read_only_install_plays_karate(visit, wheel, home, source):
    python, vlpa = home / "env/bin/python", home / "env/bin/vlpa"
    run("chmod", "-R", "u+w", home)
    run(python, "-m", "pip", "uninstall", "-qy", "vlpa-explorer")
    run(python, "-m", "pip", "install", "-q", wheel if source == "wheel" else f"git+{ROOT.as_uri()}")
    run("chmod", "-R", "a-w", home)
    # Root ignores permissions until it gives up the right to.
    confined = [shutil.which("setpriv"), "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    assert subprocess.run([*confined, "touch", home / "probe"], capture_output=True).returncode != 0
    environment = {"HOME": str(home), "XDG_CACHE_HOME": str(home), "PYTHONPATH": ""}

    def command(*words):
        return json.loads(run(*confined, vlpa, *words, "--json", cwd=home, env=os.environ | environment))

    assert command("info", "dolphins")["edges"] == 159
    assert command("detect", "karate")["modularity"] == pytest.approx(0.419790, abs=1e-6)
    with serving(
        [*confined, str(vlpa), "app", "--no-browser", "--port"], folder=home, environment=environment
    ) as server:
        page = settled(visit(server.url))
        play_to_the_end(page)
        expect(part(page, "q")).to_have_text("0.4198")
        page.get_by_role("link", name="Learn").click()
        expect(page.get_by_text("What is a community?")).to_be_visible()
        page.get_by_role("link", name="Compare").click()
        expect(page.locator(".js-plotly-plot").first).to_be_visible()
        listening = [each.laddr.ip for each in server.process.net_connections() if each.status == "LISTEN"]
        assert listening == ["127.0.0.1"]
        page.close()
