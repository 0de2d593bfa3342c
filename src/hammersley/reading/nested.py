"""The table that nested lists and dicts hold."""

from typing import Any

from hammersley.elements.column_roles import named_columns
from hammersley.errors import InputError, TooLargeError, shown
from hammersley.reading.options import Options, folded
from hammersley.reading.table import ColumnRows, Row, Table, cell_text

_UNUSED = frozenset({"sheet", "delimiter", "comments"})
_MOST_KEYS = 1000


def _table(rows: Any, names: Row | None) -> Table:
    return Table(rows, range(1, len(rows) + 1), "item", names, unused=_UNUSED)


def _without_pandas_labels(content: dict[Any, Any], notes: list[str]) -> Any:
    """The rows of a dict in one of pandas' layouts. Any other dict is unchanged."""
    cells, are_rows = list(content.values()), all(str(key).isdecimal() for key in content)
    if content.keys() - {"index"} == {"columns", "data"} and all(type(x) is list for x in cells):
        names = list(map(cell_text, content["columns"]))
        cells = [
            dict(zip(names, x, strict=False)) if type(x) is list else x for x in content["data"]
        ]
    elif content.keys() == {"schema", "data"}:
        cells = content["data"]
    elif all(isinstance(cell, dict) for cell in cells):
        labels = list(dict.fromkeys(label for cell in cells for label in cell))
        if len(labels) * len(cells) > _MOST_KEYS * sum(map(len, cells)):
            raise TooLargeError(f"the JSON objects have more than {_MOST_KEYS:,} different keys")
        if not are_rows or all(str(label).isdecimal() for label in labels):
            cells = [{name: column.get(x) for name, column in content.items()} for x in labels]
    elif not are_rows or any(isinstance(cell, dict | list) for cell in cells):
        return content
    notes.append("the JSON's row labels were left out, and its rows read in the order written")
    return cells


def _of_lists(content: dict[Any, Any], options: Options, notes: list[str]) -> Table:
    """The table of a dict, whose lists are its columns, or whose one list holds its rows."""
    lists = {str(key): x for key, x in content.items() if isinstance(x, list | tuple) and x}
    if not lists:
        if [] in content.values():
            return _table([], ())
        raise InputError("the JSON object holds no list of values")
    if len(lists) < len(content):
        notes.append(f"of the JSON keys, only {', '.join(map(shown, lists))} was read")
    asked = [x for x in lists if list(map(folded, options.columns)) == [folded(x)]]
    first = lists[asked[0]] if asked else next(iter(lists.values()))
    if (len(lists) == 1 or asked) and isinstance(first[0], list | tuple | dict):
        return nested_table(first, options, notes)
    return _table(ColumnRows([list(map(cell_text, x)) for x in lists.values()]), list(lists))


def _of_children(content: dict[Any, Any], options: Options) -> Table | None:
    """The rows of a dict that gives each node's children, or None if it holds columns."""
    keys, cells = list(content), list(content.values())
    is_even = all(isinstance(x, list | dict) and len(x) == len(cells[0]) for x in cells)
    is_pandas = is_even and all(isinstance(x, dict) and x.keys() == cells[0].keys() for x in cells)
    if not options.adjacency:
        has_records = any(isinstance(x, list) and x and isinstance(x[0], dict) for x in cells)
        is_table = is_pandas or has_records or "edges" in keys or {"columns", "data"} <= {*keys}
        if is_table or (is_even and (named_columns(keys) or options.columns)):
            return None
        raise InputError(
            "if each key is a node and lists those below it, say --adjacency; otherwise give the "
            "edges as pairs, or choose two lists with --column"
        )
    rows = []
    for key, below in content.items():
        inner = below.values() if isinstance(below, dict) else ()
        if any(isinstance(x, dict) and dict in map(type, x.values()) for x in inner):
            raise InputError(f"the nodes under {shown(key)} are nested; give each its own key")
        below = below if isinstance(below, list | tuple | set | dict) else [below]
        rows.append([cell_text(key), *map(cell_text, below)])
    return _table(rows, ())


def nested_table(content: Any, options: Options, notes: list[str]) -> Table:
    """A list of values is one column, and a list of lists or of records has a row for each."""
    if isinstance(content, dict) and content:
        may_be_children = options.edges and not (options.adjacency and options.columns)
        if may_be_children and (table := _of_children(content, options)):
            return table
        content = _without_pandas_labels(content, notes)
        if isinstance(content, dict):
            return _of_lists(content, options, notes)
    if content and all(isinstance(item, dict) for item in content):
        keys = list(dict.fromkeys(key for item in content for key in item))
        if len(keys) > _MOST_KEYS:
            raise TooLargeError(f"the JSON objects have more than {_MOST_KEYS:,} different keys")
        columns = [[cell_text(item.get(key)) for item in content] for key in keys]
        return _table(ColumnRows(columns), list(map(str, keys)))
    if any(isinstance(item, list | tuple) for item in content):
        rows = [x if isinstance(x, list | tuple) else [x] for x in content]
        return _table([list(map(cell_text, row)) for row in rows], None)
    cells = list(map(cell_text, content))
    if options.in_rows and cells:
        return _table([cells], ())
    return _table(ColumnRows([cells]), ())
