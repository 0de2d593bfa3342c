"""Running a library's long call in a child process, where Ctrl-C and a deadline can stop it.

Calls go down the child's standard input. Replies come back on a pipe of their own, since anything
may print, even before our code starts.
"""

import contextlib
import math
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator
from typing import Any

from hammersley.errors import HammersleyError, HelperError
from hammersley.runtime.threads import interruptibly

_SERVE = (
    "import sys; sys.path[:] = sys.argv[2:]; "
    "from hammersley.runtime.child import serve; serve(int(sys.argv[1]))"
)
# The guard kills the child when the parent ends, however that happens. It is a process, because a
# thread in the child could not run while a library holds the GIL. The parent's exit closes the
# guard's input, unless a fork of the parent still has that pipe open. So where forks exist, the
# guard also watches for a change of parent.
_GUARD = """
import os, select, sys
parent, child = map(int, sys.argv[1:])
if os.name == "nt":
    os.read(0, 1)
else:
    while os.getppid() == parent and not select.select([0], [], [], 0.2)[0]:
        pass
os.kill(child, 9)
"""
_LAST_WORDS_SECONDS = 2
_LONGEST_LINE = 500


def _reply_to(call: bytes) -> bytes:
    """The pickle of (result, error)."""
    try:
        return pickle.dumps((pickle.loads(call)(), None))
    except HammersleyError as error:
        return pickle.dumps((None, error))
    except MemoryError:
        return pickle.dumps((None, MemoryError()))
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
        return pickle.dumps((None, HelperError(f"a helper process failed: {cause}")))


def serve(channel: int) -> None:
    """Answer each call on standard input."""
    if sys.platform == "win32":
        import msvcrt

        channel = msvcrt.open_osfhandle(channel, os.O_WRONLY)
    os.set_inheritable(channel, False)
    with open(channel, "wb") as replies, contextlib.suppress(EOFError):
        while True:
            replies.write(_reply_to(pickle.load(sys.stdin.buffer)))
            replies.flush()


def _passed_on(descriptor: int) -> tuple[int, dict[str, Any]]:
    """The number by which a child will know a descriptor, and the options that give it one."""
    if sys.platform == "win32":
        import msvcrt

        handle = msvcrt.get_osfhandle(descriptor)
        os.set_handle_inheritable(handle, True)
        startup = subprocess.STARTUPINFO(lpAttributeList={"handle_list": [handle]})
        return handle, {"startupinfo": startup}
    return descriptor, {"pass_fds": [descriptor]}


def _python(*arguments: str, **options: Any) -> "subprocess.Popen[bytes]":
    # In a frozen application, sys.executable is the user's own program.
    if getattr(sys, "frozen", False) or not sys.executable:
        raise HelperError(
            "a helper process could not start: a frozen application, or a program that embeds "
            "Python, has no Python interpreter to run it"
        )
    try:
        return subprocess.Popen(
            [sys.executable, "-P", *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            start_new_session=True,  # The parent handles Ctrl-C, so it must not reach the child.
            **options,
        )
    except OSError as error:
        raise HelperError(f"a helper process could not start: {error}") from error


def _ending(status: int | None) -> str:
    if status is None:
        return "stopped answering"
    if status >= 0:
        return f"died with exit status {status}"
    if status == -signal.SIGKILL:
        return "was killed, perhaps for want of memory"
    return f"died of signal {-status} ({signal.strsignal(-status)})"


class Child:
    """A process that starts at the first call."""

    def __init__(self) -> None:
        self.process: Any = None
        self._cleanup = contextlib.ExitStack()
        self._last_line: deque[bytes] = deque(maxlen=1)

    def start(self) -> "Child":
        if self.process is None:
            reading_end, writing_end = os.pipe()
            self._replies = self._cleanup.enter_context(os.fdopen(reading_end, "rb"))
            try:
                channel, options = _passed_on(writing_end)
                self.process = _python(
                    "-c", _SERVE, str(channel), *sys.path, stderr=subprocess.PIPE, **options
                )
            finally:
                os.close(writing_end)
            self._cleanup.callback(_end, self.process)
            numbers = str(os.getpid()), str(self.process.pid)
            self._guard = _python("-S", "-c", _GUARD, *numbers, stderr=subprocess.DEVNULL)
            self._cleanup.callback(_end, self._guard)
            self._listener = threading.Thread(target=self._listen, daemon=True)
            self._listener.start()
        return self

    def _listen(self) -> None:
        with self.process.stderr as complaints:
            while line := complaints.readline(_LONGEST_LINE):
                if line.strip():
                    self._last_line.append(line)

    def call(self, task: Callable[[], Any], seconds: float = math.inf) -> Any:
        """The task's result. After `seconds` it raises TimeoutError, and the child is unusable.

        Our own errors and MemoryError come back as they are. Any other, and the child's death,
        is a HelperError that names the cause.
        """
        call = pickle.dumps(task)
        self.start()

        def exchange() -> Any:
            pickle.dump(call, self.process.stdin)
            self.process.stdin.flush()
            return pickle.load(self._replies)

        try:
            result, error = interruptibly(exchange, seconds)
        except (EOFError, BrokenPipeError, pickle.UnpicklingError) as broken:
            raise HelperError(self._cause_of_death()) from broken
        if error is not None:
            raise error
        return result

    def _cause_of_death(self) -> str:
        # End the guard first. Waiting frees the child's process id, and the guard could then kill
        # another process that was given it.
        _end(self._guard)
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(_LAST_WORDS_SECONDS)
        self._listener.join(_LAST_WORDS_SECONDS)
        cause = f"a helper process {_ending(self.process.returncode)}"
        if self._last_line:
            cause += f"; it last said: {self._last_line[0].decode(errors='replace').strip()}"
        return cause

    def close(self) -> None:
        self._cleanup.close()


def _end(process: Any) -> None:
    process.kill()
    process.wait()
    with contextlib.suppress(OSError):  # Closing fails if the process left a call unread.
        process.stdin.close()


@contextlib.contextmanager
def child_process() -> Iterator[Child]:
    """A child process that is ended when the block is left."""
    with contextlib.closing(Child()) as child:
        yield child
