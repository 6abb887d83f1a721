"""A real server on loopback and a real Chromium, for the browser tests and the app's benchmarks."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil
from playwright.sync_api import Browser, Playwright

ROOT = Path(__file__).parent.parent
VLPA_APP = (sys.executable, "-m", "vlpa_ui.cli", "app", "--no-browser", "--port")
_FAULTS = (b"Traceback", b"does not fit this version")


@dataclass
class Server:
    url: str
    process: psutil.Process
    log: Path
    _checked: int = 0  # bytes of the log

    def family(self) -> list[psutil.Process]:
        return [self.process, *self.process.children(recursive=True)]

    def check_log(self) -> None:
        """Raise if a fault was logged since the last check."""
        new = self.log.read_bytes()[self._checked :]
        self._checked += len(new)
        if any(sign in new for sign in _FAULTS):
            raise AssertionError(f"The server logged a fault:\n{new.decode(errors='replace')}")


@contextmanager
def serving(
    command: Sequence[str] = VLPA_APP,
    *,
    folder: Path = ROOT,
    environment: Mapping[str, str] | None = None,
    port: int = 0,
) -> Iterator[Server]:
    """Run `command`, with a port as its last word, by default a free one, until the block ends.

    A fault in the log that `check_log` has not reported yet is raised then.
    """
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as scratch, (Path(scratch) / "server.log").open("wb") as log:
        process = psutil.Popen(
            [*command, str(port)],
            cwd=folder,
            env={**os.environ, **(environment or {})},
            stdout=log,
            stderr=log,
            stdin=subprocess.DEVNULL,
        )
        server = Server(f"http://127.0.0.1:{port}", process, Path(log.name))
        try:
            _wait_until_listening(server, port)
            yield server
            server.check_log()
        finally:
            if process.poll() is None:
                for member in server.family():
                    with suppress(psutil.NoSuchProcess):  # a worker ends by itself with its server
                        member.kill()
            process.wait()


def launch_chromium(playwright: Playwright) -> Browser | None:
    """The one that CHROMIUM names, one on the PATH, or Playwright's own; None if there is none."""
    # The shell opens a window for a fraction of the full browser's processor time.
    names = [
        os.environ.get("CHROMIUM"),
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
    ]
    found = [shutil.which(name) for name in [*names, playwright.chromium.executable_path] if name]
    path = next(filter(None, found), None)
    return (
        playwright.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])
        if path
        else None
    )


def _wait_until_listening(server: Server, port: int) -> None:
    deadline = time.monotonic() + 90
    while time.monotonic() < deadline and server.process.status() != psutil.STATUS_ZOMBIE:
        try:
            socket.create_connection(("127.0.0.1", port), timeout=1).close()
            return
        except OSError:
            time.sleep(0.05)
    raise RuntimeError(f"The server did not start:\n{server.log.read_text(errors='replace')}")
