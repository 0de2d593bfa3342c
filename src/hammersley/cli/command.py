"""What every command checks: unknown options, options with no effect, and a file named twice."""

import os
import re
import shlex
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping
from contextvars import ContextVar
from typing import Any, NamedTuple

from typer.core import TyperCommand

from hammersley.cli.help import write_parameters
from hammersley.cli.terminal import message
from hammersley.errors import InputError
from hammersley.processes.lives import chosen_lives
from hammersley.runtime.files import identity

_NEGATIVE_NUMBER = re.compile(r"-([^a-z-]|inf|nan)", re.IGNORECASE)
_NUMBERS = re.compile(r"[\[(+.-]*\d[\d\s.,;eE+()\[\]-]*")
_context: ContextVar[Any] = ContextVar("context")


class _Idle(NamedTuple):
    """An option that can have no effect.

    `parameter` names it. It has no effect if the test holds of the command's arguments, and `where`
    describes that case to the user.
    """

    parameter: str
    where: str
    test: Callable[[Mapping[str, Any]], object]


def _replaces_k(parameter: str) -> Callable[[Mapping[str, Any]], object]:
    """A test for `-k 2` beside an option that replaces k. The library refuses any other k there."""
    return lambda given: given["k"] == 2 and given[parameter] is not None


def _peels(given: Mapping[str, Any]) -> bool:
    return bool(given["method"] != "auto" or given["process"] != "tree")


def _has_random_lives(given: Mapping[str, Any]) -> bool:
    return not isinstance(chosen_lives(2, given["lives"]), int)


_K_BESIDE_LIVES = _Idle("k", "with --lives", _replaces_k("lives"))
_WORKERS_ON_A_CLUSTER = _Idle("workers", "on a cluster", lambda given: given["scheduler"])

_IDLE = {
    "sample": [_K_BESIDE_LIVES],
    "diagram": [_K_BESIDE_LIVES],
    "exact heaps": [_K_BESIDE_LIVES],
    "exact increments": [_K_BESIDE_LIVES],
    "simulate": [_K_BESIDE_LIVES, _WORKERS_ON_A_CLUSTER],
    "constant": [
        _K_BESIDE_LIVES,
        _Idle("memory", "with random lives", _has_random_lives),
        _WORKERS_ON_A_CLUSTER,
    ],
    "frequencies": [
        _Idle("window", "for k = 1", lambda given: given["k"] == 1),
        _Idle("window", "for the length 0", lambda given: given["length"] == 0),
    ],
    "automaton": [
        _Idle("style", "with -o", lambda given: given["output"] and given["style"] == "table")
    ],
    "coefficient": [_Idle("workers", "where the word is peeled", _peels)],
    "exact heapable": [
        _Idle("order", "without --by", lambda given: not given["by"]),
        _Idle("workers", "for k = 1", lambda given: given["k"] == 1 and given["process"] == "tree"),
    ],
    "permutations": [_Idle("memory", "without --sample", lambda given: given["sample"] is None)],
    "heaps": [
        _Idle("k", "with --capacity-column", _replaces_k("capacity_column")),
        _Idle("strict", "with --edges", lambda given: given["edges"]),
        _Idle("unordered", "with --edges", lambda given: given["edges"]),
        _Idle("unordered", "with --points", lambda given: given["points"]),
        _Idle("strict", "with --strict-in-all", lambda given: given["strict_in_all"]),
    ],
    "longest": [
        _Idle("time_limit", "for k = 1", lambda given: given["k"] == 1),
        _Idle("time_limit", "with --unordered", lambda given: given["unordered"]),
    ],
}


def note_idle(parameters: Collection[str], where: str) -> None:
    """Say that these options of the running command have no effect, if the user typed them."""
    context = _context.get()
    for option in context.command.params:
        is_typed = context.get_parameter_source(option.name).name == "COMMANDLINE"
        if is_typed and option.name in parameters:
            is_negated = option.secondary_opts and not context.params[option.name]
            spelling = (option.secondary_opts if is_negated else option.opts)[-1]
            message(f"note: {spelling} has no effect {where}")


def _refuse_typed_values(command: str, words: list[str]) -> None:
    """Show how to pass values that were typed in the place of a file's name."""
    values = [word.strip() for word in words]
    if all(map(_NUMBERS.fullmatch, values)) and not os.path.exists(values[0]):
        raise InputError(
            f"{command} takes the name of a file, not values. To pass values, send them to its "
            f"standard input: echo {shlex.join(values)} | hammersley {command} -"
        )


def _named_files(context: Any) -> Iterator[tuple[str, str | int]]:
    """Each file of the call, as a path or a descriptor, with the words that name it to the user."""
    for parameter in context.command.params:
        given = context.params[parameter.name]
        if parameter.name == "file":
            yield ("standard input", 0) if given == "-" else (f"the input {given}", given)
        elif parameter.type.name == "path" and given:
            yield f"{parameter.opts[0]} {given}", given
    yield "standard output", 1


def _require_distinct_files(context: Any) -> None:
    seen: dict[Hashable, str] = {}
    for name, file in _named_files(context):
        if (key := identity(file)) is not None and seen.setdefault(key, name) != name:
            raise InputError(
                f"{seen[key]} and {name} are the same file, so one would overwrite the other"
            )


def _takes_lives(command: Any) -> bool:
    return any("--lives" in parameter.opts for parameter in command.params)


def _commands_with_lives(group: Any) -> Iterator[str]:
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from (f"{name} {inner}" for inner in _commands_with_lives(command))
        elif _takes_lives(command):
            yield name


class Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Take -5 for a number, and any other unknown option for a mistake."""
        masked = [f" {word}" if _NEGATIVE_NUMBER.match(word) else word for word in args]
        if "--lives" in (word.partition("=")[0] for word in args) and not _takes_lives(self):
            *others, last = _commands_with_lives(ctx.find_root().command)
            raise InputError(f"--lives goes only with {', '.join(others)} and {last}")
        given, extra, _ = self.make_parser(ctx).parse_args(masked)
        if self.name in ("heaps", "longest") and isinstance(given.get("file"), str):
            _refuse_typed_values(self.name, [given["file"], *extra])
        ctx.ignore_unknown_options = True
        return super().parse_args(ctx, args)

    def format_options(self, ctx: Any, formatter: Any) -> None:
        write_parameters(ctx, formatter)

    def invoke(self, ctx: Any) -> Any:
        _context.set(ctx)
        _require_distinct_files(ctx)
        name = f"{ctx.parent.info_name} {self.name}" if ctx.parent.parent else str(self.name)
        for idle in _IDLE.get(name, ()):
            if idle.test(ctx.params):
                note_idle([idle.parameter], idle.where)
        return super().invoke(ctx)
