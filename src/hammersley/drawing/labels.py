"""Users' text, made fit to show."""

_LONGEST_LABEL = 60


def printable(text: str) -> str:
    """The text on one line, with control characters spelled out."""
    return "".join(x if x.isprintable() else x.encode("unicode_escape").decode() for x in text)


def short_label(text: str, longest: int = _LONGEST_LABEL) -> str:
    """A user's text, cut short and made printable for a picture."""
    return printable(text if len(text) <= longest else text[: longest - 1] + "…")
