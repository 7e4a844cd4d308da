"""A client for xrefd, the daemon that knows which pages an edit has made stale."""

from .client import Client, Link, Pending, Problem, RebuildList, Symbol, Target, XrefError
from .site import anchor_of, page_of

__all__ = ["Client", "Link", "Pending", "Problem", "RebuildList", "Symbol", "Target", "XrefError",
           "anchor_of", "page_of"]
