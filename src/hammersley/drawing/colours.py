"""The colours of heaps, which the diagram and the explorer share."""

# Okabe and Ito's colours, which colour-blind readers can tell apart, and two more.
COLOURS = (
    "#0072b2",
    "#d55e00",
    "#009e73",
    "#cc79a7",
    "#e69f00",
    "#56b4e9",
    "#332288",
    "#7f7f7f",
    "#882255",
)
# These lighter colours replace the two that a dark background would hide.
_LIGHTER = {"#332288": "#9d8df1", "#882255": "#f0e442"}
COLOURS_ON_DARK = tuple(_LIGHTER.get(colour, colour) for colour in COLOURS)
