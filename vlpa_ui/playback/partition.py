"""A partition that no run led to, such as a guess, made ready to stand beside a run."""

from vlpa_core.communities.partition import Partition
from vlpa_core.engine import Settings, start_groups
from vlpa_core.graph import Graph
from vlpa_ui.playback.recording import Recording
from vlpa_ui.playback.story import Story


def partition_story(graph: Graph, partition: Partition, title: str, t: float = 1.0) -> Story:
    """A run that ends where it starts. Nodes that the partition leaves out are alone."""
    recording = Recording(graph, Settings(d_e=1, t=t, start=start_groups(graph, partition)))
    recording.advance()
    recording.finished = True
    return Story(recording, title)
