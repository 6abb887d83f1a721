"""`vlpa app`."""

from __future__ import annotations

import argparse
import socket
import threading
import time
from pathlib import Path

from vlpa_core import InputError, detect
from vlpa_core.datasets import load_dataset


def add_commands(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser("app", help="open the app in a browser")
    parser.add_argument("--port", type=int, metavar="N", help="by default the first free one from 8501")
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        metavar="H",
        help="the address to listen on; 0.0.0.0 lets in everyone on the network, with no login",
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.set_defaults(run=_serve)


def _serve(args: argparse.Namespace) -> None:
    _check_address(args.host, args.port)
    from streamlit.web import cli

    package = Path(__file__).parent.parent
    site = package / "site" if (package / "site").is_dir() else package.parent
    options = [f"--server.address={args.host}"]
    if args.port is not None:
        options.append(f"--server.port={args.port}")
    if args.no_browser:
        options.append("--server.headless=true")
    if args.host in ("0.0.0.0", "::"):
        # Without a name to print, Streamlit asks a web service for this machine's public address.
        options.append(f"--browser.serverAddress={socket.gethostname()}")
    threading.Thread(target=_warm_up, daemon=True).start()
    cli.main(["run", str(site / "app.py"), *options], prog_name="vlpa app")


def _warm_up() -> None:
    """Load what the first page needs while the browser is still loading Streamlit."""
    from streamlit import runtime

    while not runtime.exists() or runtime.get_instance().state is runtime.RuntimeState.INITIAL:
        time.sleep(0.02)
    import vlpa_ui.app.explore.staging  # noqa: F401
    from vlpa_ui.playback.layout import placement

    graph = load_dataset("karate")
    detect(graph)
    placement(graph)


def _check_address(host: str, port: int | None) -> None:
    if port is not None and not 1 <= port <= 65535:
        raise InputError(f"The port must be from 1 to 65535; it is {port}.")
    try:
        socket.create_server(
            (host, port or 0), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        ).close()
    except (OSError, TypeError) as error:
        where = host if port is None else f"{host}, port {port}"
        raise InputError(f"Cannot listen on {where}: {error}. Choose another --port or --host.") from None
