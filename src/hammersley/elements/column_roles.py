"""What the names of a table's columns say that they hold, in a file or in a data frame."""

import re
from collections.abc import Sequence

_UPPER_AND_LOWER = [
    ("upper", "lower"),
    ("parent", "child"),
    ("source", "target"),
    ("source", "destination"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("ancestor", "descendant"),
    ("predecessor", "successor"),
    ("cause", "effect"),
    ("manager", "employee"),
]
_ATTRIBUTE = re.compile(
    r"[cdw]|dist(?:ance)?|time(?:stamp)?|date|year"
    r"|.*(?:weight|cost|price|length|capacity|count|value|score|rating|label|type|colou?r)"
)
_LISTING = re.compile(
    r"after|needs|requires|deps|blockedby|children|depend(?:s|son|encies)"
    r"|(?:immediate)?(?:predecessor|successor|prereq(?:uisite)?)s"
)


def _role(label: object) -> str:
    """The word that says what a column holds, such as parent for Parent_ID."""
    word = re.sub(r"[\W_]", "", str(label).casefold())
    return re.sub(r"(?<=.)(?:node)?(?:id|name)?$", "", word)


def is_index(label: object) -> bool:
    """A column of row numbers has no name, or one that pandas made up."""
    return label in ("", "Unnamed: 0") or str(label).startswith("__index_level_")


def is_attribute(label: object) -> bool:
    """Whether a column's name says that it describes the edges, as weight does."""
    return bool(_ATTRIBUTE.fullmatch(_role(label)))


def lists_names(label: object) -> bool:
    """Whether a column's name says that it lists other rows, as predecessors does."""
    return bool(_LISTING.fullmatch(_role(label)))


def labels_rows(label: object) -> bool:
    """Whether a first column's name says that it holds no node, as id and weight do."""
    return _role(label) in ("id", "index", "edge", "row", "no") or is_attribute(label)


def has_parents(upper: object, lower: object) -> bool:
    """Whether columns with these names list the nodes, each with its parent, and not the edges."""
    return ("parent" in _role(upper) or _role(upper) == "manager") and "child" not in _role(lower)


def are_known(upper: object, lower: object) -> bool:
    """Whether both names say what their columns hold. Beside parent, any other name is chosen."""
    return _role(upper) != "parent" or _role(lower) in ("child", "id", "name", "node")


def named_columns(labels: Sequence[object]) -> list[int] | None:
    """The places of the upper and the lower column, if the names of the columns tell.

    >>> named_columns(["child", "parent"]), named_columns(["id", "size", "parent_id"])
    ([1, 0], [2, 0])
    """
    roles = list(map(_role, labels))
    for pair in _UPPER_AND_LOWER:
        if all(role in roles for role in pair):
            return list(map(roles.index, pair))
    parents = [place for place, role in enumerate(roles) if "parent" in role]
    if len(parents) != 1:
        return None
    # ParentCategoryID refers to CategoryID, parent_id to id, and a bare parent to id or to name.
    parent, key = parents[0], roles[parents[0]].replace("parent", "")
    if key and not str(labels[parent]).casefold().endswith("id"):
        return None
    others = [x for x, label in enumerate(labels) if x != parent and not is_index(label)]
    if key or len(others) > 1:
        key = key or re.sub(r"[\W_]|parent", "", str(labels[parent]).casefold())
        others = [roles.index(x) for x in ([key] if key else ["id", "name", "node"]) if x in roles]
    return [parent, others[0]] if others else None
