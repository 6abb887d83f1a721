"""A recorded run as it is told. The end is known, so the labels that survive get the strong colours."""

import copy
import hashlib
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from vlpa_core.datasets import dataset_of
from vlpa_core.engine import Snapshot
from vlpa_core.measures import label_masses, matched, number_by_size
from vlpa_ui.playback.colors import community_colors, distinct_color, letter, muted, passing_color
from vlpa_ui.playback.recording import Recording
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
        self._marks = np.arange(len(self.sizes))  # which letter each community has
        self._n_labels = max(snapshot.vectors.shape[1] for snapshot in self.snapshots.values())
        self._community_of = {label: number for number, label in enumerate(self.survivors.tolist())}
        identity = (self.graph.fingerprint, self.graph.name, self.settings, len(self.figures), self.finished)
        self.key = hashlib.sha256(ascii(identity).encode()).hexdigest()[:16]

    @cached_property
    def colors(self) -> list[str]:
        return community_colors(self.graph, self.communities)

    def marked_like(self, other: "Story") -> "Story":
        """The same run, with each community coloured and lettered like its closest match in `other`."""
        marks = np.empty_like(self._marks)
        marks[self.communities] = matched(other.communities, self.communities)
        twin = copy.copy(self)
        twin._marks, twin.key = marks, f"{self.key}.{other.key}"
        twin.colors = [
            other.colors[mark] if mark < len(other.sizes) else distinct_color(mark) for mark in marks.tolist()
        ]
        return twin

    @cached_property
    def dying(self) -> NDArray[np.int64]:
        """The labels that do not survive, from the one that holds most mass over the run."""
        total = sum(self.shares(snapshot) for snapshot in self.snapshots.values())
        ranked = np.argsort(-np.asarray(total), kind="stable")
        return ranked[~np.isin(ranked, self.survivors)]

    @cached_property
    def _prominence(self) -> NDArray[np.int64]:
        places = np.zeros(self._n_labels, np.int64)
        places[self.dying] = np.arange(len(self.dying))
        return places

    def shares(self, snapshot: Snapshot) -> NDArray[np.float64]:
        """Each label's share of all mass, in an array of one length for every frame."""
        masses = label_masses(snapshot.vectors)
        return np.pad(masses, (0, self._n_labels - len(masses))) / self.graph.n_nodes

    @property
    def optimum(self) -> float | None:
        dataset = dataset_of(self.graph)
        return dataset.optimum if dataset and self.settings.t == 1 else None

    def nearest(self, sweep: int) -> Snapshot:
        return self.snapshots[min(self.snapshots, key=lambda kept: abs(kept - sweep))]

    def survives(self, label: int) -> bool:
        return label in self._community_of

    def glyph(self, label: int) -> str:
        return letter(self._marks[self._community_of[label]]) if self.survives(label) else ""

    def name(self, label: int) -> str:
        return f"label {label_name(self.graph, label)}"

    def hue(self, label: int) -> str:
        """A label's colour before any muting, which depends on the background."""
        if self.survives(label):
            return self.colors[self._community_of[label]]
        # A frame that was not kept may have a label that no kept one has.
        return passing_color(int(self._prominence[label]) if label < self._n_labels else label)

    def color(self, label: int) -> str:
        """A label's colour on white."""
        return self.hue(label) if self.survives(label) else muted(self.hue(label))
