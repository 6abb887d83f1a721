"""The cut-off norms of all nodes in every frame, counted at even levels so that their size is fixed."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from vlpa_core.measures import cutoff_norms, share_keeping_norm
from vlpa_ui.playback.story import Story

LEVELS = 61


@dataclass(frozen=True)
class NormCounts:
    floor: float  # the lowest level; the highest is 1
    shares: NDArray[np.float64]  # frames × columns × levels: the share of nodes at each level
    means: NDArray[np.float64]  # frames × columns
    reaching: NDArray[np.float64]  # frames × columns: the share of nodes at NORM_MARK or above


def norm_counts(story: Story) -> NormCounts:
    columns = story.settings.d_e
    floor = min(0.9, columns**-0.5)  # no norm is below that of an even spread
    shares, means, reaching = [], [], []
    for snapshot in story.snapshots.values():
        norms = cutoff_norms(snapshot.vectors, columns)
        levels = np.rint((norms - floor) * ((LEVELS - 1) / (1 - floor))).astype(np.int64).clip(0, LEVELS - 1)
        counts = np.bincount((levels + LEVELS * np.arange(columns)).ravel(), minlength=LEVELS * columns)
        shares.append(counts.reshape(columns, LEVELS) / len(norms))
        means.append(norms.mean(axis=0))
        reaching.append(share_keeping_norm(norms))
    return NormCounts(floor, np.array(shares), np.array(means), np.array(reaching))
