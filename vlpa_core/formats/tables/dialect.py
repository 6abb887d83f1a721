"""How a text table is written: what separates its cells, and which lines are comments."""

import re

from vlpa_core.formats.numbers import is_number

SPACE, ARROW, DASH, BRACKETS, COLON, COLONS = " ", "->", "-", "()", ":", "::"
ARROW_SIGN = re.compile(r"<?-{1,9}>|-{2,9}|[→↔]|(?<= )[-–—](?= )")
TUPLE = re.compile(r"\(([^(),\n]*,[^()\n]*)\)")
TRAILING_COMMENT = re.compile(r"[ \t]#(?: [^\"\n]{0,500})?$", re.MULTILINE)
ATTRIBUTE_DICT = re.compile(r"[ \t,;|]\{(?:'.*)?\}[ \t]*$")  # as networkx.write_edgelist ends a line

_RULE = r"\|[ :]*---[-|: ]*$"  # under the header of a Markdown table
# With the line end before it, which is far quicker to look for than ^.
_COMMENT = re.compile(rf"\n([ \t]*+(?:[#%]|//|{_RULE}).*)", re.MULTILINE)
_COMMENT_AMONG_HASHTAGS = re.compile(rf"\n([ \t]*+(?:#(?!\w)|%|//|{_RULE}).*)", re.MULTILINE)
_HASHTAG_AS_TARGET = re.compile(r"^#?[^\s#%,;]++(?:[,;] ?|[\t ])#\w", re.MULTILINE)
_OWNER_AND_LIST = re.compile(r"([^:,;|\t]+):(?: [^:\t]*)?")
_QUOTED = re.compile(r'"[^"]*"')


def comment_pattern(head: str) -> re.Pattern[str]:
    """A line that starts with # is a comment, except in a network of hashtags."""
    first_row = re.search(r"^[^#%\n]", head, re.MULTILINE)
    rows = head[first_row.start() :] if first_row else ""
    many = len(re.findall(r"\n#\w", rows)) > max(1, rows.count("\n") / 4)
    return _COMMENT_AMONG_HASHTAGS if many or _HASHTAG_AS_TARGET.search(head) else _COMMENT


def guess_separator(lines: list[str]) -> str:
    lines = [_QUOTED.sub("q", ATTRIBUTE_DICT.sub("", line[:5000])) for line in lines]
    lines = [TRAILING_COMMENT.sub("", line) for line in lines]
    outside_tuples = "".join(TUPLE.sub("", line) for line in lines if len(line) < 5000)
    if (
        any(map(TUPLE.search, lines[:2]))
        and lines[0].lstrip()[:1] in "[("
        and not outside_tuples.strip("[], \t")
    ):
        return BRACKETS
    if _are_lists_after_colons(lines):
        return COLON
    if lines and all(line.partition(COLONS)[0].isdigit() and COLONS in line for line in lines[1:] or lines):
        return COLONS  # only after numbers, since names in a program have :: too
    words = [line.split() for line in lines]
    uses = {separator: sum(separator in line for line in lines) for separator in "\t;,|"}
    # A comma that is only ever inside the third word or a later one is a decimal comma.
    if all("," not in "".join(row[:2]) and all(is_number(w) for w in row if "," in w) for row in words):
        uses[","] = 0
    if uses["\t"] and _tabs_are_spacing(lines, words):
        uses["\t"] = 0
    arrows = sum(len(ARROW_SIGN.findall(line)) == 1 for line in lines)
    if all(line.find(";") in (-1, len(line.rstrip()) - 1) for line in lines):
        uses[";"] = 0
    best = max(uses, key=uses.__getitem__)
    spaced = sum(len(row) > 1 for row in words)
    if uses[best] and uses[best] >= max(min(len(lines) / 2, spaced), arrows):
        return best
    if 2 * arrows > len(lines) and all(len(ARROW_SIGN.split(line)[-1].split()) < 4 for line in lines):
        return ARROW
    return DASH if not spaced and 2 * sum(line.count("-") == 1 for line in lines) > len(lines) else SPACE


def _are_lists_after_colons(lines: list[str]) -> bool:
    """Such as "Ann Lee: Bob, Cy", with another name in front on each line."""
    owners = {match[1] for match in map(_OWNER_AND_LIST.fullmatch, lines) if match}
    return len(owners) == len(lines) and any("," in line or ";" in line for line in lines)


def single_spaced(block: str) -> str:
    block = block.replace("\t", " ")
    while "  " in block:
        block = block.replace("  ", " ")
    return block.replace(" \n", "\n").replace("\n ", "\n").strip(" ")


def _tabs_are_spacing(lines: list[str], words: list[list[str]]) -> bool:
    """Tabs and spaces used alike, or several tabs to line the columns up."""
    if len({len(row) for row in words[1:]}) > 1 or lines[0].startswith("\t"):
        return False
    if any(" " in line.strip() for line in lines[1:] or lines):
        numeric = all(is_number(w) for row in words[1:] or words for w in row)
        return numeric or any("\t" not in line for line in lines[1:]) or len(words[-1]) == 2
    return len({line.strip().count("\t") for line in lines[1:]}) > 1
