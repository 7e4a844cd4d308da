"""MkDocs has no events for what happens during a rendering, so methods are wrapped meanwhile."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Any, Callable, Iterator


@contextmanager
def wrapped(owner: Any, name: str, wrapper: Callable[..., Any]) -> Iterator[None]:
    """A call of `owner.name` goes to `wrapper`, with the original before the other arguments."""
    original, was_own = getattr(owner, name), name in vars(owner)
    setattr(owner, name, lambda *arguments, **keywords: wrapper(original, *arguments, **keywords))
    try:
        yield
    finally:
        if was_own:
            setattr(owner, name, original)
        else:
            delattr(owner, name)
