"""A partition as tables. pandas is imported late, because the app opens without it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from vlpa_core.communities.membership import NO_SECOND
from vlpa_core.communities.profile import Profile
from vlpa_core.communities.traits import attributes_of, traits

if TYPE_CHECKING:
    import pandas as pd

_LISTED_MEMBERS = 5
_LISTED_TRAITS = 5


def community_names(profile: Profile, given: Mapping[int, str] | None = None) -> list[str]:
    return [(given or {}).get(community, name) for community, name in enumerate(profile.names)]


def membership_columns(profile: Profile) -> dict[str, Any]:
    """For a table with a row a node."""
    import pandas as pd

    sides = profile.leanings
    return {
        "membership": sides.own,
        "second_community": pd.arrays.IntegerArray(sides.second.astype(np.int64), sides.second == NO_SECOND),
        "second_membership": sides.second_share,
    }


def node_table(profile: Profile) -> pd.DataFrame:
    """A row a node."""
    import pandas as pd

    graph = profile.graph
    columns = {"node": pd.Series(graph.nodes), "community": profile.numbers.astype(np.int64)}
    if graph.groups is not None:
        columns["known_group"] = pd.Series(graph.groups)
    columns["community_name"] = [profile.names[community] for community in profile.numbers.tolist()]
    return pd.DataFrame(columns | membership_columns(profile))


def community_table(profile: Profile, given: Mapping[int, str] | None = None) -> pd.DataFrame:
    """A row a community."""
    import pandas as pd

    nodes, numbers = profile.graph.nodes, range(len(profile))
    apart = traits(attributes_of(profile.graph), profile.numbers)
    return pd.DataFrame(
        {
            "community": numbers,
            "name": community_names(profile, given),
            "nodes": profile.sizes,
            "edges_inside": profile.edges_inside,
            "edges_out": profile.edges_out,
            "modularity_share": profile.modularity_shares,
            "pieces": [len(profile.pieces[c]) if c in profile.pieces else 1 for c in numbers],
            "nearest_community": pd.array(
                [next(iter(profile.nearest(c)[0]), None) for c in numbers], "Int64"
            ),
            "central_members": [
                "; ".join(str(nodes[node]) for node in profile.members(c)[:_LISTED_MEMBERS]) for c in numbers
            ],
            "set_apart_by": ["; ".join(map(str, apart.get(c, [])[:_LISTED_TRAITS])) for c in numbers],
        }
    )
