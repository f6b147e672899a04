"""What an exhibit returns: the data of a picture. A report does the drawing."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field

__all__ = ["Chart", "Explorer", "Graph"]


@dataclass(frozen=True)
class Graph:
    """A directed graph. Several, in a list, are drawn side by side in one layout, so they must have the same nodes.

    >>> claim = Claim("step-map", "Each state of $x_2 = x_0 + x_1$ has one predecessor.", expect="assumed")
    >>> @claim.exhibit("The step map")
    ... def step_map():
    ...     register = Register.linear(0b111)
    ...     arcs = [(str(state), str(register.step(state))) for state in register.states]
    ...     return Graph({"a state": ["0", "1", "2", "3"]}, arcs, marked=["0"], marking="fixed")
    >>> step_map().arcs
    [('0', '0'), ('1', '2'), ('2', '3'), ('3', '1')]
    """

    nodes: Mapping[str, Sequence[str]]
    """The labels of the nodes, under the name of their kind. There are at most four kinds."""
    arcs: Collection[tuple[str, str]]
    _: KW_ONLY
    title: str = ""
    marked: Collection[str] = ()
    """The nodes that are drawn filled."""
    marking: str = ""
    """What it means to be marked."""
    facts: Mapping[str, str] = field(default_factory=dict)
    """Shown under the graph, each after its name."""


@dataclass(frozen=True)
class Explorer:
    """A graph that the reader changes. ``graph`` is called with the set of switches that are on, for every such set.

    >>> def pair(switches):
    ...     return Graph({"a cycle": ["a", "b"]}, [("a", "b")] if "join" in switches else [])
    >>> explorer = Explorer("Choose the cycles to join.", ["join"], pair)
    >>> explorer.graph(frozenset({"join"})).arcs
    [('a', 'b')]
    """

    prompt: str
    switches: Sequence[str]
    graph: Callable[[frozenset[str]], Graph]


@dataclass(frozen=True, kw_only=True)
class Chart:
    """Named series, each a map from x to y. Measurements are drawn as points, and bounds as dashed lines.

    >>> counts = {n: len(Register.linear(2**n + 1).cycles()) for n in range(1, 6)}
    >>> Chart(x="stages", y="cycles", measured={"rotation": counts}, logarithmic=True).measured
    {'rotation': {1: 2, 2: 3, 3: 4, 4: 6, 5: 8}}
    """

    x: str
    y: str
    measured: Mapping[str, Mapping[int, float]]
    bounds: Mapping[str, Mapping[int, float]] = field(default_factory=dict)
    logarithmic: bool = False
