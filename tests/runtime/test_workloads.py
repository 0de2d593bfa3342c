import threading

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from paths import on_both_paths

import hammersley as h
from hammersley.runtime import workloads
from hammersley.runtime.bit_tree import empty_bit_tree, insert, remove, successor
from hammersley.runtime.jit import (
    count_below,
    high_product,
    interpreting,
    kernel,
    lowest_bit,
    shift_right,
)
from hammersley.runtime.workloads import Workload

INT64 = st.integers(-(2**63), 2**63 - 1)


def where():
    is_here = threading.current_thread() is threading.main_thread()
    return "interpreted" if interpreting.get() else "here" if is_here else "thread"


@pytest.mark.parametrize("use_pool", [False, True])
def test_jobs_are_interpreted_until_compiling_pays(use_pool, monkeypatch):
    monkeypatch.setattr(workloads, "NEGLIGIBLE", 1e-4)
    monkeypatch.setattr(workloads, "PATIENCE", 0.5)
    workload = Workload()

    def place(seconds):
        if not use_pool:
            return workload.run(where, seconds)
        with workload.pool(None, seconds) as pool:
            return pool.submit(where).result()

    assert [place(0.2), place(0.2), place(0.2)] == ["interpreted", "interpreted", "thread"]
    assert [place(0.2), place(1e-5), place(100)] == ["here", "interpreted", "thread"]
    assert not interpreting.get()


@kernel
def instructions(bits, places, factor, values):
    return (
        lowest_bit(bits | 1 << 40),
        shift_right(bits, places),
        high_product(bits, factor),
        count_below(values, 1, bits),
    )


@given(INT64, st.integers(0, 63), st.integers(1, 2**63 - 1), st.lists(INT64, min_size=9))
def test_instructions_agree_with_their_python_forms(bits, places, factor, values):
    arguments = np.int64(bits), places, factor, np.array(values)
    assert instructions(*arguments) == instructions.__wrapped__(*arguments)


@kernel
def toggled(tree, members, is_in):
    found = np.empty_like(members)
    for step, member in enumerate(members):
        if is_in[member] or step % 5 == 0:
            remove(tree, member)
            is_in[member] = False
        else:
            insert(tree, member)
            is_in[member] = True
        found[step] = successor(tree, member // 2)
    return found


@pytest.mark.parametrize("size", [1, 64, 65, 5000])
def test_a_bit_tree_acts_as_a_sorted_list(size):
    members = np.random.default_rng(size).integers(0, size, 400)

    def task():
        return toggled(empty_bit_tree(size), members, np.zeros(size, bool)).tolist()

    on_both_paths(lambda: Workload().run(task, 1))


@pytest.mark.parametrize("process", ["tree", "interval"])
@pytest.mark.parametrize(
    "law", [{"k": 1}, {}, {"k": 10**18}, {"lives": "1:1/3,4:2/3"}, {"lives": "geometric:2"}]
)
def test_a_seed_gives_one_word_on_both_paths(process, law):
    for seed, n in enumerate([0, 1, 8, 100, 1500]):
        on_both_paths(lambda n=n, seed=seed: h.sample(n, process=process, seed=seed, **law))
