"""Data on its way to the browser, where js/model/unpack.js reads it."""

import base64
import zlib
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

Json = dict[str, Any]


def pack(values: ArrayLike, dtype: str) -> Json:
    raw = np.asarray(values).astype(np.dtype(dtype).newbyteorder("<")).tobytes()
    return {"dtype": dtype, "deflated": base64.b64encode(zlib.compress(raw, 3)).decode()}
