"""An ordinary file reads like a clean one, however it was saved."""

import random
from datetime import datetime

import pytest
from samples import dataset, graph
from saved_tables import table_of_edges, table_of_values


@pytest.mark.parametrize("seed", range(10))
def test_values(seed):
    rng = random.Random(seed)
    for _ in range(150):
        content, options, values, labels = table_of_values(rng)
        found = dataset(content, **options)
        naive = [x.replace(tzinfo=None) if isinstance(x, datetime) else x for x in found.values]
        assert (naive, found.labels) == (values, labels and tuple(labels)), (content, options)


@pytest.mark.parametrize("seed", range(5))
def test_edges(seed):
    rng = random.Random(seed)
    for _ in range(150):
        content, edges = table_of_edges(rng)
        nodes = {name for edge in edges for name in edge}
        assert graph(dataset(content, edges=True)) == (nodes, edges), content
