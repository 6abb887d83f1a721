"""The player's files, joined at run time so that there is no build step."""

import re
from pathlib import Path

PLAYER_STYLES = ("network", "charts", "transport", "player")

_HERE = Path(__file__).parent
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w-]+)\.js";\n', re.MULTILINE)
_DOC_COMMENT = re.compile(r"^ */\*\*(?:(?!\*/).)*\*/\n", re.MULTILINE | re.DOTALL)


def script(entry: str) -> str:
    """One module that holds `entry` and all that it imports. Its default export is also named `main`.

    The modules share one scope, so their top-level names must differ.
    """
    sources: dict[str, str] = {}

    def add(name: str) -> None:
        if name not in sources:
            source = _read(f"js/{name}.js")
            for imported in _IMPORT.findall(source):
                add(imported)
            sources[name] = _DOC_COMMENT.sub("", _IMPORT.sub("", source))

    add(entry)
    return (
        "\n".join(sources.values()).replace("export default ", "const main = ") + "\nexport default main;\n"
    )


def styles(*names: str) -> str:
    return "\n".join(_read(f"css/{name}.css") for name in ("base", *names))


def markup(name: str) -> str:
    """A template, with each comment that names another file replaced by that file."""
    return re.sub(r"<!-- ([\w-]+)\.html -->", lambda match: markup(match[1]), _read(f"html/{name}.html"))


def _read(path: str) -> str:
    return (_HERE / path).read_text(encoding="utf-8")
