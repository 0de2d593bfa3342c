"""Showing a figure exactly once, whether through pyplot in a script or in a notebook's cell."""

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

    # Only the newest releases of pyplot accept an existing figure. All accept a callable that makes
    # one, so we pass a callable that returns ours.
    maker: Any = existing
    plt.figure(FigureClass=maker)


def offer_to_pyplot(figure: Figure) -> None:
    """Call `give_to_pyplot` if this is the main thread and a backend can be loaded.

    Otherwise do nothing, since the caller can still save the figure without a window.
    """
    if threading.current_thread() is threading.main_thread():
        with contextlib.suppress(ImportError):  # The backend is absent, or has no screen.
            give_to_pyplot(figure)


def show_once(figure: Figure) -> None:
    """Keep a notebook from showing the figure twice.

    A notebook shows a cell's value, and then shows and closes all of pyplot's figures. If this
    figure turns out to be the cell's value, we close it between those two steps.
    """
    inline = sys.modules.get("matplotlib_inline.backend_inline")
    if inline is None or figure.canvas.manager is None:
        return
    shell = sys.modules["IPython"].get_ipython()
    if shell is None:
        return
    after_the_cell = shell.events.callbacks["post_execute"]
    if inline.flush_figures not in after_the_cell:  # Another backend has taken over.
        return

    def close_if_shown() -> None:
        import matplotlib.pyplot as plt

        shell.events.unregister("post_execute", close_if_shown)
        if getattr(shell.last_execution_result, "result", None) is figure:
            plt.close(figure)

    after_the_cell.insert(0, close_if_shown)
