"""The dialog that previews what was read and lets the visitor overrule each guess."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from vlpa_core.formats.reading import APP_LIMITS, FORMATS, SEPARATORS, TABLE_FORMATS, Options
from vlpa_core.formats.tables.dialect import ARROW, BRACKETS, COLON, COLONS, DASH
from vlpa_core.formats.tables.titles import column_titles
from vlpa_core.formats.weights import IGNORE_WEIGHTS
from vlpa_ui.app.upload.state import File, Upload
from vlpa_ui.text import graph_size, plain

_MAX_COLUMNS = 40
_ADDED_FILES = {
    "nodes": (
        "Table of nodes",
        "A row for each node, with its id or name and any attributes: CSV, text or xlsx. A column called "
        "Label or Name gives the names, and columns called x and y the positions.",
    ),
    "groups": ("File of known groups", "A node and its group on each row: CSV, text or xlsx."),
}
_SEPARATORS = {sign: name for name, sign in SEPARATORS.items()} | {
    ARROW: "arrow",
    DASH: "dash",
    COLON: "colon",
    COLONS: "two colons",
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


def _show_doubts(upload: Upload) -> None:
    """Each with a button for what is likely to mend it."""
    for i, (doubt, mends) in enumerate(upload.reading.doubts.items()):
        st.warning(plain(doubt))
        with st.container(horizontal=True, gap="xsmall"):
            for j, (label, changes) in enumerate(mends):
                st.button(
                    plain(label),
                    key=f"own_mend_{i}_{j}",
                    on_click=upload.overrule,
                    kwargs=changes,
                    help="Read the file again in this way. Reset options undoes it.",
                )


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


def dialog(upload: Upload) -> None:
    """It stays open until it is closed, whatever else reruns the page."""

    def close() -> None:
        upload.reviewing, upload.full_boxes = False, set()

    st.dialog("How your graph was read", width="large", on_dismiss=close)(_contents)(upload, close)


def _contents(upload: Upload, close: Callable[[], None]) -> None:
    for option in _ADDED_FILES:
        _take_added_file(upload, option)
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
                close()
                st.rerun()


def _preview(upload: Upload) -> None:
    reading = upload.reading
    if upload.error:
        show_error(upload, "dialog")
    elif upload.good:
        weighted = "weighted" if upload.good.graph.weighted else "unweighted"
        st.success(f"{graph_size(upload.good.graph)} · {weighted} · {FORMATS[str(reading.format)]}")
        _show_doubts(upload)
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
        _node_options(upload)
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
        if reading.format in ("edges", "neighbours", "cliques") and len(reading.columns) > 1:
            _end_options(upload)
        _weight_options(upload)
        _edge_options(upload)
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
        _group_options(upload)


def _node_options(upload: Upload) -> None:
    reading, chosen = upload.reading, upload.options.nodes
    sources: dict[Any, str] = {
        False: "Edges only",
        **_same(reading.sheets if len(reading.sheets) > 1 else []),
    }
    if isinstance(chosen, File):
        sources[chosen] = chosen.name
    if len(sources) > 1:
        about = "The sheet or file with a row for each node: its name and attributes."
        _select("Nodes from", sources, chosen or reading.node_sheet or False, _setter(upload, "nodes"), about)


def _end_options(upload: Upload) -> None:
    titles = _same(upload.reading.columns)
    source, target = upload.reading.ends or upload.reading.columns[:2]

    def choose(first: str, second: str) -> None:
        if first == second:  # taking the other end's column swaps them
            first, second = target, source
        upload.overrule(columns=(first, second))
        if upload.options.weight in (first, second):
            upload.overrule(weight=Options().weight)

    shown, several = upload.reading.ends or (None, None), bool(upload.reading.further_ends)
    if upload.reading.format != "cliques":
        about = "The column that holds one end of each edge, or whose answers a row holds."
        _select("Source column", titles, shown[0], lambda title: choose(title, target), about)
    _select(
        "Target column",
        {None: "All with names"} | titles if several else titles,
        None if several else shown[1],
        lambda title: choose(source, title),
        "The column that holds the other end of each edge, or a list of names.",
    )


def _edge_options(upload: Upload) -> None:
    """Only where the file has what they are about."""
    reading, options = upload.reading, upload.options
    if reading.has_self_loops or options.self_loops:
        kept = upload.good and upload.good.graph.n_self_loops
        _select(
            "Self-loops",
            {"keep": "Keep", "drop": "Drop"},
            options.self_loops or ("keep" if kept else "drop"),
            _setter(upload, "self_loops"),
            "Edges from a node to itself. They make it likelier to stay alone.",
        )
    if reading.has_unweighted_repeats or options.repeats:
        _select(
            "Repeated pairs",
            {None: "Count once", "sum": "Add up as weight"},
            options.repeats,
            _setter(upload, "repeats"),
            "Whether a pair that is listed three times, such as three contacts, weighs 1 or 3.",
        )


def _weight_options(upload: Upload) -> None:
    reading, options = upload.reading, upload.options
    about = "How strong each tie is. Without weights every edge counts the same."
    if reading.ends:
        others = reading.weight_choices or [
            title for title in reading.columns if title not in (*reading.ends, *reading.further_ends)
        ]
        if others:
            _select(
                "Weight", {None: "None"} | _same(others), reading.weight, _setter(upload, "weight"), about
            )
    elif reading.format not in (None, "edges", "sif", "neighbours", "cliques"):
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
    with st.container(horizontal=True, gap="medium"):
        about = "Leave out the nodes that no path joins to the main part."
        _tick(
            upload, "largest_component", "Keep only the largest component", options.largest_component, about
        )
        if reading.format in TABLE_FORMATS and reading.format != "two-mode":
            about = "Two-mode: sources and targets are different things, so that user 1 is not film 1."
            _tick(upload, "two_mode", "Two kinds of node", options.two_mode or reading.two_mode, about)
    for column, (option, (label, about)) in zip(st.columns(2), _ADDED_FILES.items(), strict=True):
        size = round(APP_LIMITS.size / 1e6)
        column.file_uploader(label, key=_box_key(upload, option), max_upload_size=size, help=about)


def _group_options(upload: Upload) -> None:
    reading, options = upload.reading, upload.options
    sources: dict[Any, str] = {None: "None", **_same(reading.attributes)}
    file = options.groups if isinstance(options.groups, File) else None
    if file:
        sources[True] = file.name
    if len(sources) > 1:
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


def _box_key(upload: Upload, option: str) -> str:
    return f"own_{option}_{upload.n_resets}"


def _take_added_file(upload: Upload, option: str) -> None:
    """At every run, before the preview. A callback would be lost if the next run interrupted it."""
    key = _box_key(upload, option)
    file, was_full = st.session_state.get(key), key in upload.full_boxes
    if file is not None:
        upload.full_boxes.add(key)
        if upload.is_new(file.file_id):
            upload.overrule(**{option: File(file.name, file.getvalue())})
    elif was_full:
        upload.full_boxes.remove(key)
        if isinstance(getattr(upload.options, option), File):
            upload.overrule(**{option: None})


def _tick(upload: Upload, option: str, label: str, current: bool, about: str) -> None:
    key = f"own_{option}"
    st.session_state[key] = current
    st.checkbox(
        label, key=key, on_change=lambda: upload.overrule(**{option: st.session_state[key]}), help=about
    )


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
