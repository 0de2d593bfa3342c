"""Commands about single words and languages: trace, check, words and automaton."""

from pathlib import Path
from typing import Annotated, Any

import typer

import hammersley
from hammersley.cli import options, terminal
from hammersley.cli.options import Format, LanguageName, ProcessName, SequenceFormat
from hammersley.cli.terminal import message, show
from hammersley.cli.typed_arrivals import typed_arrivals
from hammersley.errors import InputError
from hammersley.views import words as views
from hammersley.views.progress import progress_bar


def trace(
    values: Annotated[
        list[str] | None,
        typer.Argument(metavar="VALUE...", help="Numbers; with --process interval, LOW,HIGH."),
    ] = None,
    permutation: options.PermutationFlag = False,
    k: options.Lives = 2,
    process: options.ProcessOption = ProcessName.tree,
    style: options.FormatOption = Format.table,
) -> None:
    """Show the word after each arrival."""
    arrivals, labels = typed_arrivals(values or [], process, permutation)
    steps = hammersley.trace(arrivals, k, process)
    show(views.TraceView(steps, labels, {"k": k, "process": process}), style)


def check(
    word: options.WordArgument,
    k: options.Lives = 2,
    process: options.LanguageOption = LanguageName.tree,
    style: options.FormatOption = Format.table,
) -> None:
    """Test whether a word can be reached. Exits with 1 if not."""
    result = hammersley.check(options.word_text(word), k, process)
    terminal.show_verdict(views.MembershipView(result), style, result.member)


def words(
    n: options.Arrivals,
    count: Annotated[
        bool, typer.Option("--count", help="Count them without listing them.")
    ] = False,
    heaps: Annotated[
        int | None,
        typer.Option(parser=options.count, metavar="H", help="Only the words with H heaps."),
    ] = None,
    k: options.Lives = 2,
    process: options.LanguageOption = LanguageName.tree,
    memory: options.Memory = None,
    style: options.SequenceFormatOption = SequenceFormat.table,
) -> None:
    """List or count the words reached by N arrivals.

    With --count, the bfile and latex formats give the counts for all of 0..N.
    """
    about = {"n": n, "k": k, "process": process} | ({} if heaps is None else {"heaps": heaps})
    chosen: dict[str, Any] = {"heaps": heaps, "memory": memory}
    if count:
        with progress_bar("Counting") as progress:
            if style in ("bfile", "latex"):
                counts = hammersley.word_counts(n, k, process, **chosen, progress=progress)
            else:
                counts = [hammersley.count_words(n, k, process, **chosen, progress=progress)]
        show(views.LanguageSizeView(counts, n + 1 - len(counts), about), style)
    elif style == "bfile":
        raise InputError("--format bfile is for numbers; add --count")
    else:
        show(views.LanguageView(hammersley.words(n, k, process, **chosen), about), style)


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
    moves = hammersley.transitions(k)
    if output:
        hammersley.draw_automaton(k, output)
        message(f"wrote {output}")
    if style != "table" or not output:
        show(views.AutomatonView(moves, k), style)
