"""Pauses the garbage collector."""

import gc


class GcPaused:
    """A `with` block for work that builds many objects and no reference cycles.

    Each collection would scan every object built so far, and free nothing. This is a class because a generator would
    allocate an object as it ends, and so start a collection of results that the caller may be about to drop.
    """

    def __enter__(self) -> None:
        self._was_on = gc.isenabled()
        gc.disable()

    def __exit__(self, *_: object) -> None:
        if self._was_on:
            gc.enable()
