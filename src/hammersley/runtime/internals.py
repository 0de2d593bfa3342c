"""Every use of a part of Numba that is not public.

Numba has no public way to replace its cache, or to leave out reference counting and unused
wrappers. Any release may change those parts, so they are tried when this module loads. If one has
changed, kernels are compiled without it and a warning says so. That costs only time.
"""

import contextlib
import warnings
from collections.abc import Callable
from typing import Any

import numba

from hammersley.errors import FileError, HammersleyError
from hammersley.runtime.cache import SealedFiles

if numba.config.DISABLE_JIT:
    raise HammersleyError(
        "NUMBA_DISABLE_JIT is set, and hammersley cannot do a job of this size without compiling. "
        "Unset the variable"
    )

_NO_CACHE = "compiled code cannot be saved, so each run compiles it again"


def _warn(loss: str, cause: Exception) -> None:
    warnings.warn(
        f"{loss}, because Numba {numba.__version__} has changed ({type(cause).__name__}: {cause}). "
        "Results are not affected. An older Numba or a newer hammersley should mend this",
        RuntimeWarning,
        stacklevel=1,
    )


def _is_known(option: str) -> bool:
    try:
        getattr(numba.njit(lambda: None).targetdescr.options, option)
    except AttributeError as error:
        _warn("compiled code may be slower", error)
        return False
    return True


_LOST_OPTIONS = {x for x in ("_nrt", "no_cfunc_wrapper", "no_cpython_wrapper") if not _is_known(x)}


def usable(options: dict[str, Any]) -> dict[str, Any]:
    """Options for `numba.njit`, without any private one that this Numba no longer has."""
    return {name: value for name, value in options.items() if name not in _LOST_OPTIONS}


def _replace_cache(compiled: Any, source: Callable[..., Any], store: Callable[..., Any]) -> bool:
    """Have Numba keep the function's machine code in our store. False if no folder is writable."""
    from numba.core.caching import FunctionCache
    from numba.core.serialize import dumps

    try:
        cache = FunctionCache(source)  # Numba still chooses the folder.
    except RuntimeError:
        return False
    save_overload = cache.save_overload

    def save(*arguments: Any) -> None:
        try:
            with contextlib.suppress(OSError, FileError):  # A full disk only slows the next run.
                save_overload(*arguments)
        except Exception as error:
            _warn(_NO_CACHE, error)

    cache._cache_file, cache.save_overload = store(cache.cache_path, source, dumps), save
    compiled._cache = cache
    return True


class _AskedError(Exception):
    """Numba has looked for machine code in our store."""


class _TrialStore(SealedFiles):
    def load(self, key: Any) -> Any:
        raise _AskedError


def _can_replace_cache() -> bool:
    """Whether Numba really asks our store for machine code.

    Setting a private attribute that Numba has renamed would raise no error, so only a trial tells.
    """

    def trial() -> None:
        pass

    try:
        compiled = numba.njit(trial)
        if _replace_cache(compiled, trial, _TrialStore):
            compiled.compile(())
            raise LookupError("it does not use the cache that it is given")
    except _AskedError:
        return True
    except Exception as error:
        _warn(_NO_CACHE, error)
    return False


_CAN_REPLACE_CACHE = _can_replace_cache()


def cache_on_disk(compiled: Any, source: Callable[..., Any]) -> None:
    """Save and load the function's machine code as `SealedFiles`, where that is possible."""
    if _CAN_REPLACE_CACHE:
        _replace_cache(compiled, source, SealedFiles)
