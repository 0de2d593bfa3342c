"""Help under headings. Typer has them only with Rich, which would double the time of --help."""

import shlex
from collections import defaultdict
from typing import Any

from typer.core import TyperGroup


def _write_sections(formatter: Any, entries: list[tuple[str, tuple[str, str]]]) -> None:
    """Write each (name, purpose) under its heading, in the order that the headings first come."""
    sections = defaultdict(list)
    for heading, entry in entries:
        sections[heading].append(entry)
    for heading, rows in sections.items():
        with formatter.section(heading):
            formatter.write_dl(rows)


def write_parameters(context: Any, formatter: Any) -> None:
    """Write a command's arguments and options, under their headings."""
    entries = []
    for parameter in context.command.get_params(context):
        usual = "Arguments" if parameter.param_type_name == "argument" else "Options"
        if entry := parameter.get_help_record(context):
            entries.append((parameter.rich_help_panel or usual, entry))
    _write_sections(formatter, entries)


class GroupedCommands(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        commands: dict[str, Any] = dict(self.commands)
        width = max(map(len, commands))
        entries = [
            (command.rich_help_panel, (name.ljust(width), command.get_short_help_str(80)))
            for name, command in commands.items()
        ]
        _write_sections(formatter, entries)


class Quantities(TyperGroup):
    """A command, such as `exact`, that needs the name of a quantity before its size."""

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if args[0][:1].isdigit():
            *others, last = self.commands
            ctx.fail(
                f"add {', '.join(others)} or {last} before the size, as in: "
                f"hammersley {self.name} heaps {shlex.join(args)}"
            )
        return super().resolve_command(ctx, args)
