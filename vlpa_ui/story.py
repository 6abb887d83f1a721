"""A recorded run as it is told. The end is known, so the labels that survive get the strong colours."""

import hashlib
from functools import cached_property

import numpy as np

from vlpa_core.datasets import dataset_of
from vlpa_core.engine import Snapshot
from vlpa_core.measures import number_by_size
from vlpa_ui.colors import community_colors, distinct_color, letter, muted
from vlpa_ui.recording import Recording
from vlpa_ui.text import label_name


class Story:
    """Immutable, so visitors can share one. The recording may have been stopped early."""

    def __init__(self, recording: Recording) -> None:
        self.graph = recording.graph
        self.settings = recording.settings
        self.figures, self.snapshots, self.finished = recording.so_far()
        self.last = self.snapshots[len(self.figures) - 1]
        self.nbytes = sum(snapshot.nbytes for snapshot in self.snapshots.values())
        self.communities = number_by_size(self.last.labels)
        self.sizes = np.bincount(self.communities)
        self.survivors = np.empty(len(self.sizes), np.int64)  # the label of each final community
        self.survivors[self.communities] = self.last.labels
        self._community_of = {label: number for number, label in enumerate(self.survivors.tolist())}
        identity = (self.graph.fingerprint, self.graph.name, self.settings, len(self.figures), self.finished)
        self.key = hashlib.sha256(ascii(identity).encode()).hexdigest()[:16]

    @cached_property
    def colors(self) -> list[str]:
        return community_colors(self.graph, self.communities)

    @property
    def optimum(self) -> float | None:
        dataset = dataset_of(self.graph)
        return dataset.optimum if dataset and self.settings.t == 1 else None

    def nearest(self, sweep: int) -> Snapshot:
        return self.snapshots[min(self.snapshots, key=lambda kept: abs(kept - sweep))]

    def survives(self, label: int) -> bool:
        return label in self._community_of

    def glyph(self, label: int) -> str:
        return letter(self._community_of[label]) if self.survives(label) else ""

    def name(self, label: int) -> str:
        return f"label {label_name(self.graph, label)}"

    def hue(self, label: int) -> str:
        """A label's colour before any muting, which depends on the background."""
        return self.colors[self._community_of[label]] if self.survives(label) else distinct_color(label)

    def color(self, label: int) -> str:
        """A label's colour on white."""
        return self.hue(label) if self.survives(label) else muted(self.hue(label))
