"""Runs the Markdown in the first argument: its code, its sessions, and the further cases below."""

import doctest
import re
import sys

FURTHER_CASES = """
Keys that print alike, or cannot be sorted, come back as themselves. Built and required links are in the design.

>>> keys = [1, "1", (1,), frozenset([1]), "Þórshöfn"]
>>> ring = nx.cycle_graph(keys)
>>> nx.set_node_attributes(ring, 2, "require")
>>> nx.set_edge_attributes(ring, 0.1, "km")
>>> ring.edges[1, "1"]["status"] = "built"
>>> ring.add_edge(1, (1,), km=7, status="required")
>>> design = survivable(ring, weight="km")
>>> list(design.nodes(data=True)) == list(ring.nodes(data=True)), design.size(), design.graph["cost"]
(True, 6, 7.4)
>>> ring.graph
{}

A loop is never chosen, and does not shift the other edges.

>>> looped = nx.Graph()
>>> looped.add_weighted_edges_from([("a", "a", 1), ("a", "b", 2)])
>>> list(survivable(looped, "--require", "1").edges)
[('a', 'b')]

Bad input gives the program's own message.

>>> looped.edges["a", "b"]["weight"] = -2
>>> survivable(looped)  # doctest: +ELLIPSIS
Traceback (most recent call last):
networkx.exception.NetworkXError: ...cost...
"""


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", sys.argv[1], re.DOTALL | re.MULTILINE)


names = {}
exec("".join(blocks("python")), names)
sessions = "\n".join([*blocks("pycon"), FURTHER_CASES])
failed, tried = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(sessions, names, "page", None, 0))
print(f"failed {failed} of {tried}")
