"""The package as a user installs it: by the README's lines for Windows, in the hardest place for them.

CI has no Windows, so Python is set up as it is there: paths are Unicode, and text is in a legacy code page.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest
from playwright.sync_api import expect

import vlpa_core as vc
from benchmarks.harness import serving
from tests.browser.player_page import part, play_to_the_end, settled
from tests.shared_data import ROOT

pytestmark = pytest.mark.install

PIP = (sys.executable, "-m", "pip", "-q")


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, **options).stdout.decode("cp1250")


def readme_lines():
    (block,) = re.findall(r"```bat\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.S)
    return [shlex.split(line.replace("\\Scripts\\", "/bin/")) for line in block.splitlines()]


def site_packages(environment):
    return next(environment.glob("lib/*/site-packages"))


def use_the_code_page(environment):
    """This file is read before any other of its kind, so those are read in the code page too."""
    line = "import locale; locale.setlocale(locale.LC_CTYPE, 'pl_PL.CP1250')\n"
    (site_packages(environment) / "!code-page.pth").write_text(line, encoding="ascii")


def packages_in(folder):
    paths = (path for path in folder.glob("vlpa_[cu]*/**/*") if "__pycache__" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths if path.is_file()}


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    folder = tmp_path_factory.mktemp("users") / "Łukasz" / "Cours d’été 2"
    run("git", "clone", "-q", ROOT, folder)
    return folder


@pytest.fixture(scope="module")
def windows(tmp_path_factory):
    locales = tmp_path_factory.mktemp("locales")
    run("localedef", "-f", "CP1250", "-i", "pl_PL", locales / "pl_PL.CP1250")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    unicode_paths = {"LC_ALL": "C.UTF-8", "PYTHONUTF8": "0", "PYTHONPATH": "", "PATH": path}
    return os.environ | unicode_paths | {"LOCPATH": str(locales), "PYTHONIOENCODING": "cp1250"}


@pytest.fixture(scope="module")
def installed(clone, windows):
    """The folder, with nothing left in it but what the README's lines made."""
    folder = Path(shutil.copytree(clone, clone.with_name("Zajęcia 1")))
    create, install, _ = readme_lines()
    run(*create, cwd=folder, env=windows)
    use_the_code_page(folder / ".venv")
    run(*install, cwd=folder, env=windows)
    for path in set(folder.iterdir()) - {folder / ".venv"}:
        shutil.rmtree(path) if path.is_dir() else path.unlink()
    return folder


@pytest.mark.skipif(sys.version_info >= (3, 12), reason="newer Pythons try UTF-8 first")
def test_an_editable_install_does_break_python_here(clone, windows):
    """Or the test below would prove nothing."""
    environment = clone.with_name("editable")
    venv.create(environment, symlinks=True)
    use_the_code_page(environment)
    python = environment / "bin/python"
    assert run(python, "-c", f"print(open({os.devnull!r}).encoding)", env=windows).strip() == "CP1250"
    run(*PIP, "--python", python, "install", "--no-deps", "-e", clone, env=windows)
    assert (
        b"UnicodeDecodeError" in subprocess.run([python, "-c", ""], env=windows, capture_output=True).stderr
    )


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_a_wheel_and_a_git_url_install_the_same(source, clone, installed, tmp_path):
    if source == "wheel":
        run(sys.executable, "-m", "build", "--outdir", tmp_path, clone)
    wanted = next(tmp_path.glob("*.whl"), f"git+{ROOT.as_uri()}")
    run(*PIP, "install", "--no-deps", "--no-compile", "--target", tmp_path / "site", wanted)
    top_level = {path.name for path in (tmp_path / "site").iterdir()}
    assert top_level == {"vlpa_core", "vlpa_ui", "bin", f"vlpa_explorer-{vc.__version__}.dist-info"}
    files = packages_in(tmp_path / "site")
    assert {"vlpa_core/py.typed", "vlpa_ui/py.typed"} <= files.keys()
    assert files == packages_in(site_packages(installed / ".venv"))


def test_the_readmes_lines_play_karate_even_where_nothing_can_be_written(visit, installed, windows):
    start = readme_lines()[-1]
    (installed / "żółw.csv").write_text("Łódź,北京\n北京,Köln\nKöln,Łódź\n", encoding="utf-8")
    run("chmod", "-R", "a-w", installed)
    # Root ignores permissions until it gives up the right to.
    confined = [shutil.which("setpriv"), "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    assert subprocess.run([*confined, "touch", installed / "probe"], capture_output=True).returncode != 0
    environment = windows | {"HOME": str(installed), "XDG_CACHE_HOME": str(installed), "NUMBA_CACHE_DIR": ""}

    printed = run(*confined, start[0], "detect", "żółw.csv", "--json", cwd=installed, env=environment)
    assert sorted(*json.loads(printed)["communities"]) == ["Köln", "Łódź", "北京"]
    command = [*confined, *start, "--no-browser", "--port"]
    with serving(command, folder=installed, environment=environment) as server:
        page = settled(visit(server.url))
        play_to_the_end(page)
        expect(part(page, "q")).to_have_text("0.4198")
        page.get_by_role("link", name="Learn").click()
        expect(page.get_by_text("What is a community?").first).to_be_visible()
        page.get_by_role("link", name="Compare").click()
        expect(page.locator(".js-plotly-plot").first).to_be_visible()
        listening = [each.laddr.ip for each in server.process.net_connections() if each.status == "LISTEN"]
        assert listening == ["127.0.0.1"]
        page.close()
    run("chmod", "-R", "u+w", installed)
