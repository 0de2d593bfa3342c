"""Getting a figure to the screen, once: through pyplot in a script, and in a notebook's cell."""

import contextlib
import sys
import threading
from typing import Any

from matplotlib.figure import Figure


def give_to_pyplot(figure: Figure) -> None:
    """Make a finished figure pyplot's current one, so that `plt.show()` shows it."""
    import matplotlib.pyplot as plt

    def existing(*arguments: Any, **options: Any) -> Figure:
        return figure

    # pyplot takes any maker of figures here. Only its newest releases take a figure itself.
    maker: Any = existing
    plt.figure(FigureClass=maker)


def offer_to_pyplot(figure: Figure) -> None:
    """As `give_to_pyplot`, where that is safe. A caller who only saves needs no window."""
    if threading.current_thread() is threading.main_thread():
        with contextlib.suppress(ImportError):  # a backend that is absent, or has no screen
            give_to_pyplot(figure)


def show_once(figure: Figure) -> None:
    """A notebook shows a cell's value, and then shows and closes all of pyplot's figures.

    If this figure turns out to be the value, close it in between.
    """
    inline = sys.modules.get("matplotlib_inline.backend_inline")
    if inline is None or figure.canvas.manager is None:
        return
    shell = sys.modules["IPython"].get_ipython()
    if shell is None:
        return
    after_the_cell = shell.events.callbacks["post_execute"]
    if inline.flush_figures not in after_the_cell:  # another backend has taken over
        return

    def close_if_shown() -> None:
        import matplotlib.pyplot as plt

        shell.events.unregister("post_execute", close_if_shown)
        if getattr(shell.last_execution_result, "result", None) is figure:
            plt.close(figure)

    after_the_cell.insert(0, close_if_shown)
