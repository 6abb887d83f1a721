"""The `vlpa` command. Results go to stdout, and progress and notes to stderr."""

from collections.abc import Sequence

from vlpa_ui.process import tune_process


def main(arguments: Sequence[str] | None = None) -> int:
    tune_process()
    from vlpa_ui.cli.dispatch import dispatch

    return dispatch(arguments)
