"""A call of each public function that takes a number, with `n` giving the numbers their type."""

import io

import hammersley as h

VALUES = [2, 4, 1, 3]
PAIRS = [(5, 8), (1, 2), (3, 6)]
EDGES = [("a", "b"), ("a", "c")]


def title(figure):
    return figure.axes[0].get_title()


CALLS = {
    "approximate_heaps": lambda n: h.approximate_heaps(n(9), n(2), n(2), workers=n(1)),
    "approximate_increments": lambda n: h.approximate_increments(n(9), n(2), n(2)),
    "arrive": lambda n: h.arrive("22", n(1), n(2)),
    "automaton": lambda n: sorted(h.automaton(n(2)).input_symbols),
    "bound": lambda n: h.bound(n(3), n(2), workers=n(1), memory=n(10**9)),
    "check": lambda n: h.check("220", n(2)),
    "coefficient": lambda n: h.coefficient("2220", n(2), workers=n(1)),
    "constant": lambda n: h.constant(n(3), error=n(1), window=n(2), seed=n(1), workers=n(1)),
    "count_heaps": lambda n: h.count_heaps([VALUES], n(1)),
    "count_words": lambda n: h.count_words(n(5), n(2), heaps=n(2)),
    "critical_extension": lambda n: h.critical_extension("22", n(2)),
    "delete_diamonds": lambda n: h.delete_diamonds("2d", n(2)),
    "diagram": lambda n: title(h.diagram(n(3), n(2), seed=n(1))),
    "draw_automaton": lambda n: title(h.draw_automaton(n(2))),
    "exact_heapable": lambda n: [h.exact_heapable(n(4), n(2), by=x) for x in (None, "descents")],
    "exact_heaps": lambda n: h.exact_heaps(n(4), n(2), workers=n(1)),
    "exact_increments": lambda n: h.exact_increments(n(2), n(2), "interval"),
    "explore": lambda n: h.explore(VALUES, n(3)).html,
    "format_word": lambda n: h.format_word([2, 1], n(2)),
    "frequencies": lambda n: h.frequencies(n(1), n(2), n(2), workers=n(1)),
    "from_run_lengths": lambda n: h.from_run_lengths([n(1), n(2)]),
    "in_s_k": lambda n: h.in_s_k("22d1dd", n(2)),
    "increments": lambda n: h.increments("220", n(2)),
    "is_critical": lambda n: h.is_critical("220", n(2)),
    "is_dominant": lambda n: h.is_dominant("220", n(2)),
    "is_heapable": lambda n: h.is_heapable(VALUES, n(2)),
    "left_translates": lambda n: h.left_translates("2112", n(2)),
    "longest": lambda n: h.longest(VALUES, n(2), time_limit=n(5)),
    "parse_word": lambda n: h.parse_word("220", n(2)),
    "partition": lambda n: (h.partition(VALUES, n(2)), h.partition([2], capacities=[n(1)])),
    "partition_interval_set": lambda n: h.partition_interval_set(PAIRS, n(2)),
    "partition_intervals": lambda n: h.partition_intervals(PAIRS, n(2)),
    "partition_order": lambda n: h.partition_order(EDGES, n(1)),
    "partition_points": lambda n: h.partition_points(PAIRS, n(1)),
    "permutation_blocks": lambda n: list(h.permutation_blocks(n(3), n(2))),
    "permutations": lambda n: list(h.permutations(n(3), n(2), word="220")),
    "plot_tracy_widom": lambda n: title(h.plot_tracy_widom(h.exact_heaps(4, 1), n(4))),
    "probability": lambda n: h.probability("2220", n(2)),
    "read_values": lambda n: h.read_values(io.BytesIO(b"9\n1\n2\n"), skip=n(1)).values,
    "s_k_word": lambda n: h.s_k_word(n(1), n(1), n(0), n(2)),
    "sample": lambda n: h.sample(n(9), lives={n(1): 0.5, n(3): 0.5}, seed=n(1)),
    "sample_permutations": lambda n: h.sample_permutations(n(4), n(2), n(2), seed=n(1)),
    "series": lambda n: list(h.series(n(3), n(2))),
    "simulate": lambda n: h.simulate(n(5), n(9), n(2), seed=n(1), workers=n(1)),
    "structural_difference": lambda n: h.structural_difference("220", n(2)),
    "trace": lambda n: h.trace(VALUES, n(2)),
    "transitions": lambda n: h.transitions(n(2)),
    "verify_longest": lambda n: h.verify_longest([2, 1], [n(0), n(1)], [None, n(0)], n(2)),
    "verify_order": lambda n: h.verify_order(EDGES, [None, n(0), None], [n(1), n(2)], n(1)),
    "verify_partition": lambda n: h.verify_partition([2, 1], [n(-1), n(0)], [n(0)], n(2)),
    "verify_points": lambda n: h.verify_points([(1, 1)], [n(-1)], [n(0)], n(1)),
    "window_chain": lambda n: h.window_chain(n(2), n(2)),
    "word_counts": lambda n: h.word_counts(n(4), n(2), heaps=n(1)),
    "words": lambda n: list(h.words(n(3), n(2), heaps=n(1))),
}
