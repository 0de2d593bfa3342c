"""Notations that lie next to ones that are read, and must not be taken for them."""

from datetime import timedelta

import pandas as pd
import pytest
from samples import dataset, graph, read

import hammersley as h


@pytest.mark.parametrize(
    "form",
    ["(1,3,2)", "(1 3 2)", "'(1,3,2)'", "Perm([[1, 3, 2]])", "Cycles[{{1, 3, 2}}]", "(1,3,\n2)"],
)
@pytest.mark.parametrize(
    "around",
    [
        "{}",
        "Run 7\n{}",
        "gap> q;\n{}\ngap> ",
        "gap> q := {};",
        "sage: q\n{}",
        "Out[2]= {}",
        "σ: {}",
    ],
)
def test_titles_and_prompts_do_not_change_a_cycle(around, form):
    assert read(around.format(form), permutation=True) == [3, 1, 2]


@pytest.mark.parametrize(
    "text",
    [
        "1 2 3\n3 1 2",
        "3,1,2\n2,3,1",
        "My permutation\n(1 2 3)\n(3 1 2)",
        "[[1, 2, 3],\n [3, 1, 2]]",
        *("Title\n3 1 2", "Perm((3, 1, 2))", "c(3, 1, 2)", "p\n3\n1\n2"),
    ],
)
def test_two_lines_and_one(text):
    assert read(text, permutation=True) == [3, 1, 2]


def test_the_upper_line_is_ordered_by_number():
    numbers = list(range(1, 13))
    text = "\n".join(" ".join(map(str, row)) for row in (numbers[::-1], numbers))
    assert read(text, permutation=True) == numbers[::-1]


def test_two_dots_are_a_range_in_a_list_and_a_gap_in_a_table():
    for text in ("[ 1, 3 .. 9 ]", "1 2 .. 9", "1, 2, .., 9"):
        with pytest.raises(h.InputError, match=r"a range|'3 \.\. 9' is not a number"):
            read(text, missing="skip")
    assert read("n,v\na,5\nb,..\nc,1", missing="skip") == read("5\n..\n1", missing="skip") == [5, 1]


def test_the_hour_24_is_after_the_hour_23():
    assert read("23:10\n24:00\n2:00") == [timedelta(minutes=x) for x in (1390, 1440, 120)]


@pytest.mark.parametrize("separator", [";", ", ", "|"])
def test_a_listed_name_may_hold_commas(separator):
    text = f"task\tafter\ncut\t\nfile, oil\tcut\nfit\tfile, oil{separator}cut"
    found = dataset(text, edges=True, adjacency=True, columns=["task", "after"], text=True)
    assert graph(found)[1] == {("file, oil", "cut"), ("fit", "file, oil"), ("fit", "cut")}


@pytest.mark.parametrize("comment", ["# done }", "// done", "/* done */"])
def test_a_comment_may_follow_a_dot_graph(comment):
    assert read(f"digraph {{ x -> y }} {comment}", edges=True) == [("x", "y")]


@pytest.mark.parametrize("names", [["source", "target"], ["x", "y"]])
@pytest.mark.parametrize("layout", ["dict", "index"])
def test_a_frame_as_a_dict_of_dicts_is_refused(layout, names):
    frame = pd.DataFrame([["p", "q"], ["q", "r"]], columns=names)
    with pytest.raises(h.InputError, match="give a data frame"):
        h.partition_order(frame.to_dict(layout), 1)


def test_children_may_still_have_weights():
    assert h.partition_order({"a": {"c": 1, "d": 2}, "b": {"c": 3, "d": 4}}, 1).count == 2


@pytest.mark.parametrize("name", ["# of men", "% of men", "// a"])
def test_a_row_whose_node_looks_like_a_comment_is_not_dropped(name):
    text = "source,target\nash,{0}\n{0},elm\n# elm,fir"
    with pytest.raises(h.InputError, match=r"line 3: .*--no-comments"):
        dataset(text.format(name), edges=True, text=True)
    quoted = dataset(text.format(f'"{name}"'), edges=True, text=True)
    assert list(quoted.values) == [("ash", name), (name, "elm")]
