"""A partition that no run led to, such as a guess, made ready to stand beside a run."""

from vlpa_core.communities.comparison import as_partition, title_of
from vlpa_core.communities.partition import Partition
from vlpa_core.communities.traits import Attribute
from vlpa_core.engine import Settings, start_groups
from vlpa_core.graph import Graph
from vlpa_ui.playback.known_groups import group_name
from vlpa_ui.playback.recording import Recording
from vlpa_ui.playback.story import Story


def partition_story(graph: Graph, partition: Partition, title: str, t: float = 1.0) -> Story:
    """A run that ends where it starts. Nodes that the partition leaves out are alone."""
    recording = Recording(graph, Settings(d_e=1, t=t, start=start_groups(graph, partition)))
    recording.advance()
    recording.finished = True
    return Story(recording, title)


def grouping_story(graph: Graph, grouping: Attribute, t: float) -> Story:
    """Its communities keep the names of the groups."""
    story = partition_story(graph, as_partition(grouping), title_of(grouping), t)
    pairs = set(zip(story.communities.tolist(), grouping.codes.tolist(), strict=True))
    story.group_names = {own: group_name(grouping.values[code]) for own, code in pairs if code >= 0}
    return story
