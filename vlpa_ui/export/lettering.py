"""Text on a bitmap: a face that has its letters, and names that cover no disc and no other name."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import ImageFont

Floats = NDArray[np.float64]
Font = ImageFont.FreeTypeFont | ImageFont.ImageFont

# Pillow takes one face for a text, and its own has few letters beyond ASCII.
_FACES = (
    *("arial.ttf", "Helvetica.ttc", "LiberationSans-Regular.ttf", "DejaVuSans.ttf", "Arial Unicode.ttf"),
    *("msyh.ttc", "malgun.ttf", "Nirmala.ttf", "NotoSansCJK-Regular.ttc", "wqy-zenhei.ttc"),
)
_SIZES = (15, 12, 10, 8, 7, 6)
_LONGEST = 32


class Name(NamedTuple):
    text: str
    centre: Floats
    leader: Floats | None  # two points, for a name that stands away from its disc


def font(size: int, text: str = "") -> Font:
    """The first of the system's faces that has the most of these letters."""
    faces = [face for name in _FACES if (face := _face(name, size))] or [ImageFont.load_default(size)]
    return faces[0] if text.isascii() else max(faces, key=lambda face: sum(_has(face, sign) for sign in text))


def shortened(text: str, most: int = _LONGEST) -> str:
    text = " ".join(text.split())
    return text if len(text) <= most else text[: most - 1].rstrip() + "…"


def place_names(
    texts: dict[int, str], centres: Floats, radii: Floats, room: tuple[int, int]
) -> tuple[list[Name], int]:
    """The names of some discs, and the largest size at which most stand right by them."""
    discs = np.zeros(room, bool)
    for (x, y), radius in zip(centres, radii + 1, strict=True):
        xs, ys = (
            np.arange(max(int(c - radius), 0), min(int(c + radius) + 1, end))
            for c, end in zip((x, y), room, strict=True)
        )
        discs[np.ix_(xs, ys)] |= np.hypot(xs[:, None] - x, ys - y) <= radius
    for size in _SIZES:
        taken = discs.copy()
        found = (_place(shortened(text), size, i, centres, radii, taken) for i, text in texts.items())
        names = [name for name in found if name]
        led = sum(name.leader is not None for name in names)
        if len(names) == len(texts) and (
            size <= 8 or led <= len(texts) / 10 or (len(radii) > 300 and size < 13)
        ):
            break
    return names, size


def _place(
    text: str, size: int, disc: int, centres: Floats, radii: Floats, taken: NDArray[np.bool_]
) -> Name | None:
    """At the best of the free places near its disc, which is then marked as taken."""
    centre, radius = centres[disc], radii[disc]
    width, height = box = np.array([int(font(size, text).getlength(text)) + 5, size + 2])
    for reach in (3 * size, 16 * size):
        low = np.maximum(centre - radius - reach - box, 0).astype(int)
        high = (centre + radius + reach + box).astype(int)
        sums = np.pad(taken[low[0] : high[0], low[1] : high[1]].cumsum(0).cumsum(1), (1, 0))
        covered = (
            sums[width:, height:] - sums[width:, :-height] - sums[:-width, height:] + sums[:-width, :-height]
        )
        corners = np.argwhere(covered == 0) + low
        if len(corners):
            break
    else:
        return None
    gaps = np.linalg.norm(np.clip(centre, corners, corners + box) - centre, axis=1) - radius
    closest = np.argsort(gaps, kind="stable")[:1500:3]
    corners, gaps = corners[closest], gaps[closest]
    others = np.flatnonzero(np.linalg.norm(centres - centre, axis=1) < gaps[-1] + width + 4 * radii.max())
    others = others[others != disc]
    apart = np.clip(centres[others], corners[:, None], corners[:, None] + box) - centres[others]
    strangers = (np.linalg.norm(apart, axis=2) - radii[others]).min(axis=1, initial=size)
    # Without a line, a name that is as near to another disc could be taken for that one's.
    led = (gaps > size / 3) | (strangers < gaps + 2)
    ends = np.clip(centre, corners + 2, corners + box - 2)
    starts = centre + (ends - centre) * (radius / np.linalg.norm(ends - centre, axis=1))[:, None]
    lines = np.linspace(starts, ends, 60).astype(int).clip(0, np.array(taken.shape) - 1)
    blocked = taken[lines[..., 0], lines[..., 1]].mean(axis=0) * gaps
    off_centre = (np.abs(corners + box / 2 - centre) / box).min(axis=1).clip(max=0.5)
    best = int(np.argmin(gaps + size * (off_centre + led) + 3 * blocked - strangers))
    x, y = corners[best]
    taken[x : x + width, y : y + height] = True
    taken[lines[:, best, 0], lines[:, best, 1]] = True
    return Name(text, corners[best] + box / 2, np.array([starts[best], ends[best]]) if led[best] else None)


@cache
def _face(name: str, size: int) -> Font | None:
    try:
        return ImageFont.truetype(name, size)
    except OSError:
        return None


@lru_cache(4096)
def _has(face: Font, sign: str) -> bool:
    """A face draws the same box for every letter that it lacks."""
    return bytes(face.getmask(sign)) != bytes(face.getmask("\U0010ffff"))
