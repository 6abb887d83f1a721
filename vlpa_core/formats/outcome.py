"""Whether the graph that was read is plausible. Every format ends here."""

from unicodedata import normalize

from vlpa_core.formats.reading import RawGraph, Reading
from vlpa_core.graph import Graph
from vlpa_core.wording import listed


def check_outcome(graph: Graph, raw: RawGraph, reading: Reading, n_given: int) -> None:
    if raw.n_listed == 0:
        _near_twins(raw.names, reading)


def _near_twins(names: list[str], reading: Reading) -> None:
    """Bob and bob are often a slip in a table that people typed, and none of those is very long."""
    first_of: dict[str, str] = {}
    for name in names if len(names) <= 20_000 else []:
        first = first_of.setdefault(" ".join(normalize("NFKC", name).casefold().rstrip(".").split()), name)
        if first != name:
            reading.doubt(
                f"Names that are nearly the same, such as {listed([first, name])}, are different nodes."
            )
            return
