import networkx as nx
import numpy as np
import pytest

import vlpa_core as vc
from tests.ui.test_story import story_of
from vlpa_core.communities.traits import described
from vlpa_ui.playback.lineup import Lineup
from vlpa_ui.playback.norms import LEVELS, norm_counts
from vlpa_ui.playback.partition_story import grouping_story, partition_story
from vlpa_ui.player.payload import side_data


@pytest.mark.parametrize("method", ["vlpa", "svlpa"])
def test_the_violins_count_every_nodes_cut_off_norms(method):
    story = story_of("dolphins", method, d_e=3, max_sweeps=4)
    counts = norm_counts(story)
    levels = np.linspace(counts.floor, 1, LEVELS)
    for frame, snapshot in enumerate(story.snapshots.values()):
        entries = -np.sort(-snapshot.vectors.toarray(), axis=1)[:, :3]
        norms = np.sqrt(np.cumsum(entries**2, axis=1))
        assert counts.means[frame] == pytest.approx(norms.mean(axis=0), abs=1e-6)
        assert counts.reaching[frame] == pytest.approx((norms >= 0.95).mean(axis=0))
        assert counts.shares[frame].sum(axis=1) == pytest.approx(1)
        assert counts.shares[frame] @ levels == pytest.approx(norms.mean(axis=0), abs=levels[1] - levels[0])


def test_two_runs_say_what_differs_and_share_colours_where_they_agree():
    present, pinned = story_of("dolphins", d_e=3), story_of("dolphins", d_e=1)
    lineup = Lineup(present, pinned)
    assert lineup.titles == ["d_e = 3", "d_e = 1"]
    colors = [np.array(each.colors)[each.communities] for each in lineup.stories]
    assert np.flatnonzero(colors[0] != colors[1]).tolist() == lineup.differing[0].tolist() != []
    assert f"differ on {len(lineup.differing[0])} nodes" in lineup.verdict
    assert len(set(lineup.story.glyphs)) == len(present.sizes)


def test_runs_at_two_resolutions_are_compared_by_ordinary_modularity():
    graph = vc.load("karate")
    lineup = Lineup(story_of("karate", t=0.5), story_of("karate"))
    low, high = (
        nx.community.modularity(graph.to_networkx(), vc.detect(graph, t=t).communities) for t in (0.5, 1)
    )
    assert f"“t = 1” ends higher: ordinary Q = {high:.4f} against {low:.4f}" in lineup.verdict


def test_any_partition_can_stand_beside_a_run():
    graph = vc.load("karate")
    known = dict(zip(graph.nodes, graph.groups, strict=True))
    lineup = Lineup(story_of("karate"), partition_story(graph, known, "The factions"))
    q = nx.community.modularity(graph.to_networkx(), nx.utils.groups(known).values())
    assert f"against {q:.4f}, with 4 communities against 2" in lineup.verdict
    assert len(side_data(lineup.pinned)["run"]["sweeps"]) == 1


def test_a_pinned_partition_takes_its_marks_from_the_run():
    run = story_of("karate")
    # The run's two smallest communities together with its second are this grouping's largest group.
    grouping = described("sides", ["few" if each == 0 else "many" for each in run.communities])
    lineup = Lineup(run, grouping_story(run.graph, grouping, 1))
    present, pinned = lineup.stories
    assert (present.glyphs, present.colors) == (list("ABCD"), run.colors)
    assert (pinned.names, pinned.glyphs, pinned.colors) == (["many", "few"], ["B", "A"], run.colors[1::-1])
    better = grouping_story(run.graph, described("best", run.communities.tolist()), 1)
    assert Lineup(story_of("karate", d_e=1), better).verdict.startswith('Grouping by "best" ends higher')


def test_among_hundreds_of_communities_the_largest_keep_short_letters():
    present, pinned = story_of("netscience", d_e=1), story_of("netscience", "louvain")
    lineup = Lineup(present, pinned, by_community=True)
    assert len(pinned.sizes) > 200 and lineup.story.glyphs[:3] == list("ABC")
    colors = [np.array(each.colors)[each.communities] for each in lineup.stories]
    assert set(np.flatnonzero(colors[0] != colors[1])) <= set(lineup.differing[0])
    assert len({tuple(side_data(each)["notices"]) for each in lineup.stories}) == 1
