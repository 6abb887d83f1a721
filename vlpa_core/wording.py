"""Wording that messages, notes and pages share."""

from collections.abc import Hashable, Iterable

METHOD_NAMES = {
    "vlpa": "VLPA",
    "svlpa": "sVLPA",
    "multilevel": "Multilevel",
    "louvain": "Louvain",
    "leiden": "Leiden",
    "lpa": "LPA",
    "infomap": "Infomap",
}


def counted(count: int, singular: str, plural: str | None = None) -> str:
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def quoted(text: Hashable) -> str:
    """A user's text for a message: on one line, and short."""
    shown = "".join(c if c.isprintable() else " " for c in str(text)[:61])
    return f'"{shown[:60]}…"' if len(shown) > 60 else f'"{shown}"'


def listed(texts: Iterable[Hashable], most: int = 5) -> str:
    """The first few of a user's texts, quoted."""
    every = list(texts)
    rest = f" and {len(every) - most:,} more" if len(every) > most else ""
    return ", ".join(map(quoted, every[:most])) + rest


def joined(items: Iterable[object]) -> str:
    """Our own words or numbers, as in "a, b and c"."""
    words = [f"{item:g}" if isinstance(item, float) else str(item) for item in items]
    return " and ".join([", ".join(words[:-1]), words[-1]] if len(words) > 1 else words)
