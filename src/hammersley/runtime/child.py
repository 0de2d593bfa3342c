"""Running a library's long call in a child process, where Ctrl-C and a deadline can stop it."""

import contextlib
import math
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from typing import Any

from hammersley.errors import TooLargeError
from hammersley.runtime.threads import interruptibly

_SERVE = (
    "import sys; sys.path[:] = sys.argv[1:]; from hammersley.runtime.child import serve; serve()"
)


def serve() -> None:
    """Answer each pickled call on standard input. What the call itself prints goes nowhere."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    threading.Thread(target=_end_with_parent, args=(os.getppid(),), daemon=True).start()
    with contextlib.suppress(EOFError):
        while True:
            call = pickle.load(sys.stdin.buffer)
            try:
                answer = call()
            except Exception as error:
                answer = error
            pickle.dump(answer, answers)
            answers.flush()


def _end_with_parent(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)


class Child:
    """A process that starts at the first call."""

    def __init__(self) -> None:
        self.process: Any = None

    def start(self) -> "Child":
        if self.process is None:
            self.process = subprocess.Popen(
                [sys.executable, "-P", "-c", _SERVE, *sys.path],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                start_new_session=True,  # Ctrl-C is ours to handle
            )
        return self

    def call(self, task: Callable[[], Any], seconds: float = math.inf) -> Any:
        """The task's result, or TimeoutError after `seconds`, and the child is then spent."""
        self.start()

        def exchange() -> Any:
            pickle.dump(task, self.process.stdin)
            self.process.stdin.flush()
            return pickle.load(self.process.stdout)

        try:
            answer = interruptibly(exchange, seconds)
        except (EOFError, BrokenPipeError, pickle.UnpicklingError) as error:
            raise TooLargeError("a helper process died, most likely for want of memory") from error
        if isinstance(answer, Exception):
            raise answer
        return answer


@contextlib.contextmanager
def child_process() -> Iterator[Child]:
    child = Child()
    try:
        yield child
    finally:
        if child.process is not None:
            child.process.kill()
            with contextlib.suppress(OSError), child.process:  # closes the pipes, and waits
                pass
