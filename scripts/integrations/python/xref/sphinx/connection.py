"""A build's connection to the daemon. A failure of xref costs time, but never fails the build."""

from __future__ import annotations

import os
from contextlib import contextmanager
from typing import Iterator
from weakref import WeakKeyDictionary

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from ..client import Client, XrefError

logger = logging.getLogger("xref.sphinx")


class Connection:
    def __init__(self, app: Sphinx):
        self._folder = os.path.join(app.confdir, app.config.xref_root)
        self._program: str = app.config.xref_program
        self._clients: dict[int, Client] = {}  # by process, since Sphinx forks to read in parallel
        self._failure: XrefError | None = None

    @property
    def has_failed(self) -> bool:
        return self._failure is not None

    @property
    def client(self) -> Client:
        """Use it inside `attempt`. After one failure there is no other try in the same build."""
        if self._failure:
            raise self._failure
        if os.getpid() not in self._clients:
            self._clients[os.getpid()] = Client(self._folder, xrefctl=self._program)
        return self._clients[os.getpid()]

    @contextmanager
    def attempt(self, consequence: str) -> Iterator[None]:
        """Ends the block if xref fails, and warns of the build's first failure."""
        try:
            yield
        except XrefError as error:
            if not self._failure:
                logger.warning("xref failed, so %s: %s", consequence, error, type="xref",
                               subtype="failure")
            self._failure = error

    def close(self) -> None:
        self._failure = None
        while self._clients:
            self._clients.popitem()[1].close()


# A role is given only the environment, which has to stay fit for pickling.
_connections: WeakKeyDictionary[BuildEnvironment, Connection] = WeakKeyDictionary()


def prepare_connection(app: Sphinx) -> None:
    _connections[app.env] = Connection(app)


def connection_of(env: BuildEnvironment) -> Connection:
    return _connections[env]
