"""The dialog that previews what was read and lets the visitor overrule each guess."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from vlpa_core.formats.reading import APP_LIMITS, FORMATS, SEPARATORS, TABLE_FORMATS, Options
from vlpa_core.formats.tables.dialect import ARROW, BRACKETS, COLON, DASH
from vlpa_core.formats.tables.titles import column_titles
from vlpa_core.formats.weights import IGNORE_WEIGHTS
from vlpa_ui.app.upload.state import File, Upload
from vlpa_ui.text import graph_size, plain

_MAX_COLUMNS = 40
_SEPARATORS = {sign: name for name, sign in SEPARATORS.items()} | {
    ARROW: "arrow",
    DASH: "dash",
    COLON: "colon",
    BRACKETS: "brackets",
}
_ENCODINGS = {
    "utf-8": "UTF-8",
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1257": "Baltic",
    "cp1254": "Turkish",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp874": "Thai",
    "gbk": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
    "mac-roman": "Old Mac",
}


def refresh(upload: Upload) -> None:
    if upload.stale:
        with st.spinner("Reading the graph…"):
            upload.refresh()


def show_doubts(upload: Upload) -> None:
    if upload.reading.doubts:
        st.warning("\n\n".join(map(plain, upload.reading.doubts)))


def show_error(upload: Upload, place: str) -> None:
    """The message, with a button for each way on that needs no further choice."""
    error = upload.error or ""
    kept = "\n\nThe previous graph is still shown." if upload.good and place == "sidebar" else ""
    st.error(plain(error) + kept)
    if IGNORE_WEIGHTS not in error:
        return
    ways: dict[str, dict[str, Any]] = {"Ignore weights": {"weight": None}}
    if upload.reading.has_negative_weights and upload.options.negative != "drop":
        ways = {"Drop those edges": {"negative": "drop"}, **ways}
    with st.container(horizontal=place != "sidebar", gap="xsmall"):
        for way, change in ways.items():
            st.button(way, key=f"own_{way}_{place}", on_click=upload.overrule, kwargs=change, width="stretch")


@st.dialog("How your graph was read", width="large", on_dismiss="rerun")
def dialog(upload: Upload) -> None:
    preview, controls = st.columns([5, 6], gap="medium")
    with preview:
        refresh(upload)
        _preview(upload)
    with controls:
        _table_options(upload)
        _graph_options(upload)
        with st.container(horizontal=True, horizontal_alignment="right"):
            st.button("Reset options", on_click=upload.forget_overrules, disabled=upload.options == Options())
            if st.button("Done", type="primary"):
                st.rerun()


def _preview(upload: Upload) -> None:
    reading = upload.reading
    if upload.error:
        show_error(upload, "dialog")
    elif upload.good:
        weighted = "weighted" if upload.good.graph.weighted else "unweighted"
        st.success(f"{graph_size(upload.good.graph)} · {weighted} · {FORMATS[str(reading.format)]}")
        show_doubts(upload)
    if reading.rows:
        titles = reading.columns[:_MAX_COLUMNS]
        cells = {title: [row[i][:200] for row in reading.rows] for i, title in enumerate(titles)}
        st.dataframe(cells, hide_index=True, row_height=26, alt="The first rows that were read")
    if notes := [note for note in reading.notes if upload.error or note not in reading.doubts]:
        st.caption("\n".join(f"- {plain(note)}" for note in notes))


def _table_options(upload: Upload) -> None:
    reading, options = upload.reading, upload.options
    is_table = reading.format in TABLE_FORMATS or reading.separator is not None
    with st.grid(3):
        formats = {name: title[0].upper() + title[1:] for name, title in FORMATS.items()}
        if reading.sheets:
            formats = {name: formats[name] for name in TABLE_FORMATS}
        _select(
            "Format",
            formats,
            options.format or reading.format,
            _setter(upload, "format"),
            "A list of edges, a matrix, or another kind of file.",
        )
        if len(reading.sheets) > 1:
            _select(
                "Sheet",
                _same(reading.sheets),
                reading.sheet,
                _setter(upload, "sheet"),
                "The one that holds the edges.",
            )
        if is_table:
            _select(
                "Header",
                {True: "First row", False: "None"},
                reading.header,
                _setter(upload, "header"),
                "Whether the first row names the columns.",
            )
        if reading.separator:
            signs = {
                sign: name.capitalize()
                for sign, name in _SEPARATORS.items()
                if len(sign) == 1 or sign == reading.separator
            }
            _select(
                "Separator",
                signs,
                reading.separator,
                _setter(upload, "separator"),
                "What stands between the cells of a row.",
            )
        if reading.format == "edges" and len(reading.columns) > 1:
            _end_options(upload)
        _weight_options(upload)
        if reading.decimal:
            signs = {".": "Point: 1,234.5", ",": "Comma: 1.234,5"}
            _select(
                "Decimal",
                signs,
                reading.decimal,
                _setter(upload, "decimal"),
                "For numbers that read both ways, such as 1,234.",
            )
        if reading.encoding:
            encodings = {reading.encoding: reading.encoding} | _ENCODINGS
            _select(
                "Encoding",
                encodings,
                reading.encoding,
                _setter(upload, "encoding"),
                "Change it if accents or letters look wrong.",
            )


def _end_options(upload: Upload) -> None:
    titles = _same(upload.reading.columns)
    source, target = upload.reading.ends or upload.reading.columns[:2]

    def choose(first: str, second: str) -> None:
        if first == second:  # taking the other end's column swaps them
            first, second = target, source
        upload.overrule(columns=(first, second))
        if upload.options.weight in (first, second):
            upload.overrule(weight=Options().weight)

    about = "The column that holds {} end of each edge."
    shown = upload.reading.ends or (None, None)
    _select("Source column", titles, shown[0], lambda title: choose(title, target), about.format("one"))
    _select("Target column", titles, shown[1], lambda title: choose(source, title), about.format("the other"))


def _weight_options(upload: Upload) -> None:
    reading, options = upload.reading, upload.options
    about = "How strong each tie is. Without weights every edge counts the same."
    if reading.ends:
        others = reading.weight_choices or [title for title in reading.columns if title not in reading.ends]
        if others:
            _select(
                "Weight", {None: "None"} | _same(others), reading.weight, _setter(upload, "weight"), about
            )
    elif reading.format not in (None, "edges", "sif", "neighbours"):
        choices = {Options().weight: "As in the file", None: "None"}
        _select("Weight", choices, options.weight, _setter(upload, "weight"), about)
    if reading.has_negative_weights:
        ways = {"refuse": "Refuse", "drop": "Drop those edges"}
        _select(
            "Negative weights",
            ways,
            options.negative,
            _setter(upload, "negative"),
            "Modularity needs weights above 0.",
        )


def _graph_options(upload: Upload) -> None:
    reading, options = upload.reading, upload.options
    st.session_state["own_largest"] = options.largest_component
    st.checkbox(
        "Keep only the largest component",
        key="own_largest",
        on_change=lambda: upload.overrule(largest_component=st.session_state["own_largest"]),
        help="Leave out the nodes that no path joins to the main part.",
    )
    left, right = st.columns([1, 2])
    with left:
        sources: dict[Any, str] = {None: "None", **_same(reading.attributes)}
        file = options.groups if isinstance(options.groups, File) else None
        if file:
            sources[True] = file.name
        _select(
            "Known groups",
            sources,
            True if file else options.groups,
            lambda choice: upload.overrule(groups=file if choice is True else choice),
            "Groups that you already know, to compare the communities with: a node attribute, or a file.",
        )
        if len(reading.group_columns) > 1:
            _select(
                "Group column",
                _same(reading.group_columns),
                reading.group_column,
                _setter(upload, "group_column"),
                "The column of that file that holds the groups.",
            )
    key = f"own_groups_{upload.n_resets}"
    right.file_uploader(
        "File of known groups",
        key=key,
        on_change=_take_groups,
        args=(upload, key),
        max_upload_size=round(APP_LIMITS.size / 1e6),
        help="A table of nodes, or a node and its group on each line: CSV, text or xlsx. "
        "If the groups are another sheet of the graph's workbook, add that workbook here too.",
    )


def _take_groups(upload: Upload, key: str) -> None:
    file = st.session_state[key]
    if file is not None and upload.is_new(file.file_id):
        upload.overrule(groups=File(file.name, file.getvalue()))
    elif file is None and isinstance(upload.options.groups, File):
        upload.overrule(groups=None)


def _select(
    label: str, choices: Mapping[Any, str], current: Any, choose: Callable[[Any], None], about: str
) -> None:
    """Shows what is in force, whether guessed or chosen, and calls `choose` with another choice."""
    key, values = f"own_{label}", list(choices)
    # Streamlit tells options apart by their text, and a user's column may be called "None".
    texts = column_titles(list(choices.values()), 0)
    st.session_state[key] = texts[values.index(current)] if current in values else None

    def changed() -> None:
        if st.session_state[key] in texts:
            choose(values[texts.index(st.session_state[key])])

    st.selectbox(label, texts, key=key, on_change=changed, help=about, placeholder="Choose")


def _setter(upload: Upload, option: str) -> Callable[[Any], None]:
    return lambda value: upload.overrule(**{option: value})


def _same(titles: list[str]) -> dict[Any, str]:
    return {title: title for title in titles[:200]}
