"""Commands about single words and languages: trace, check, words and automaton."""

import contextlib
import re
from pathlib import Path
from typing import Annotated, Any

import typer

import hammersley
from hammersley.cli import options
from hammersley.cli.options import Format, LanguageName, ProcessName, SequenceFormat
from hammersley.cli.output import Grid, print_grid, print_json, print_lines, stream_json
from hammersley.cli.terminal import message, progress_bar
from hammersley.errors import InputError, shown
from hammersley.runtime.integers import integer_text


def _arrivals(arguments: list[str], process: str) -> tuple[list[Any], list[str]]:
    """The values or intervals typed on the command line, and the text of each."""
    from hammersley.reading.numbers import read_numbers
    from hammersley.reading.table import CellError

    texts = re.findall(r"[^\s,;:\[\](){}]+", " ".join(arguments))
    try:
        values = list(read_numbers(texts, "point", None, [])) if texts else []
    except CellError as error:
        raise InputError(f"value {error.index + 1}: {error}") from None
    if process == "tree":
        return values, texts
    if len(values) % 2:
        raise InputError(f"the interval that starts at {shown(texts[-1])} has no right end")
    labels = [f"[{low}, {high}]" for low, high in zip(texts[::2], texts[1::2], strict=True)]
    return list(zip(values[::2], values[1::2], strict=True)), labels


def trace(
    values: Annotated[
        list[str] | None,
        typer.Argument(metavar="VALUE...", help="Numbers; with --process interval, LOW,HIGH."),
    ] = None,
    k: options.Lives = 2,
    process: options.ProcessOption = ProcessName.tree,
    style: options.FormatOption = Format.table,
) -> None:
    """Show the word after each arrival."""
    arrivals, labels = _arrivals(values or [], process)
    steps = hammersley.trace(arrivals, k, process)
    if style == "json":
        print_json({"k": k, "process": process, "words": steps})
    else:
        rows = zip(range(1, len(steps) + 1), labels, steps, strict=True)
        print_grid(Grid(("n", "arrival", "word"), rows), style)


def check(
    word: options.WordArgument,
    k: options.Lives = 2,
    process: options.LanguageOption = LanguageName.tree,
    style: options.FormatOption = Format.table,
) -> None:
    """Test whether a word can be reached. Exits with 1 if not."""
    result = hammersley.check(options.word_text(word), k, process)
    with contextlib.suppress(SystemExit):  # a closed pipe must not change the verdict
        _print_membership(result, k, process, style)
    raise typer.Exit(0 if result.member else 1)


def _print_membership(result: "hammersley.Membership", k: int, process: str, style: str) -> None:
    if style == "json":
        print_json({"k": k, "process": process, **vars(result)})
    else:
        typed = [x if process == "tree" else "{},{}".format(*x) for x in result.witness or ()]
        witness = " ".join(map(str, typed))
        if style == "csv":
            row = (str(result.member).lower(), witness, result.reason)
            print_grid(Grid(("member", "witness", "reason"), [row]), style)
        elif result.member:
            print_lines([f"member of the {process} language, k = {k}", f"witness: {witness}"])
        else:
            print_lines([f"not a member of the {process} language, k = {k}", f"{result.reason}"])


def words(
    n: options.Arrivals,
    count: Annotated[
        bool, typer.Option("--count", help="Count them without listing them.")
    ] = False,
    k: options.Lives = 2,
    process: options.LanguageOption = LanguageName.tree,
    memory: options.Memory = None,
    style: options.SequenceFormatOption = SequenceFormat.table,
) -> None:
    """List or count the words reached by N arrivals.

    With --count, the bfile and latex formats give the counts for all of 0..N.
    """
    about = {"n": n, "k": k, "process": process}
    if not count:
        if style in ("bfile", "latex"):
            raise InputError(f"--format {style} is for numbers; add --count")
        stream = hammersley.words(n, k, process, memory=memory)
        if style == "json":
            stream_json(about, "words", "[]", (f'"{word}"' for word in stream))
        elif style == "csv":
            print_grid(Grid(("word",), zip(stream)), style)
        else:
            print_lines(stream)
        return
    with progress_bar("Counting") as progress:
        counts = hammersley.word_counts(n, k, process, memory=memory, progress=progress)
    if style == "json":
        print_json({**about, "count": integer_text(counts[n])})
    elif style == "table":
        print_lines([integer_text(counts[n])])
    else:
        lengths = range(n if style == "csv" else 0, n + 1)
        print_grid(Grid(("n", "count"), ((x, integer_text(counts[x])) for x in lengths)), style)


def automaton(
    output: Annotated[
        Path | None,
        typer.Option(
            "-o", "--output", metavar="FILE", help="Draw it, as .svg, .png, .pdf or .dot."
        ),
    ] = None,
    k: options.Lives = 2,
    style: options.FormatOption = Format.table,
) -> None:
    """Show the automaton of the tree language."""
    from hammersley.languages.automata import ACCEPTING, START, Transition

    moves = hammersley.transitions(k)
    kind = "DFA" if k == 1 else "deterministic one-counter automaton"
    if output:
        hammersley.draw_automaton(k, output)
        message(f"wrote {output}")
    if style == "json":
        table = [move._asdict() for move in moves]
        print_json(
            {"k": k, "kind": kind, "start": START, "accepting": ACCEPTING, "transitions": table}
        )
    elif style == "csv":
        print_grid(Grid(Transition._fields, moves), style)
    elif not output:
        print_lines(
            [f"{kind}, k = {k}", f"Starts in {START}; accepts in {' and '.join(ACCEPTING)}."]
        )
        print_lines(["A word is rejected as soon as no move applies.", ""])
        if k == 1:
            rows = [(move.source, move.letter, move.target) for move in moves]
            print_grid(Grid(("state", "reads", "goes to"), rows), style)
        else:
            full = [(x.source, x.letter or "-", x.top, x.push or "-", x.target) for x in moves]
            print_grid(Grid(("state", "reads", "pops", "pushes", "goes to"), full), style)
