"""msgpack-RPC to xrefd. docs/rpc.md describes the methods and their records."""

from __future__ import annotations

import json
import os
import socket
import subprocess
from typing import Any, Iterator, Literal, Sequence, TypedDict

import msgpack  # type: ignore[import]

_REQUEST, _RESPONSE = 0, 1


class Target(TypedDict):
    symbol: str
    parts: list[str]
    file: str
    line: int
    kind: str
    prototype: str | None
    summary: str | None


class Symbol(Target):
    col: int
    declaration: bool
    enclosing: str | None
    last_line: int


class Link(TypedDict):
    file: str
    line: int
    col: int
    type: str
    text: str
    enclosing: str | None
    target: Target | None


class Problem(TypedDict):
    file: str | None
    line: int | None
    col: int | None
    message: str


class _PendingFile(TypedDict):
    file: str
    removed: bool


class Pending(_PendingFile, total=False):
    """It has these two only if the list was taken with `why`."""

    why: list[str]
    changes: list[Literal["source", "embeds", "links"]]


class RebuildList(TypedDict):
    token: str
    files: list[Pending]


class XrefError(Exception):
    """`code` is one of the daemon's, or "lost" if there is no daemon to answer."""

    def __init__(self, message: str, code: str = "lost"):
        super().__init__(message)
        self.code = code


def _with_paths_decoded(record: dict[str, Any]) -> dict[str, Any]:
    return {key: os.fsdecode(value) if isinstance(value, bytes) else value
            for key, value in record.items()}


class Client:
    """A connection to the daemon of the tree that holds `folder`, which it starts if need be.

    Paths are relative to `root`. A client is for one thread of one process.
    """

    def __init__(self, folder: str | os.PathLike[str] = ".", *, db: str | None = None,
                 xrefctl: str = "xrefctl"):
        self._command = [xrefctl, "-C", os.fspath(folder), *(["--db", db] if db else [])]
        self.run("start")
        status = json.loads(self.run("--no-sync", "status", "--json"))
        self.root: str = status["root"]
        self.index: str = status["index"]
        self._socket = socket.socket(socket.AF_UNIX)
        self._unpacker = msgpack.Unpacker(max_buffer_size=0, object_hook=_with_paths_decoded)
        self._is_changed = False
        # The folder's own path may be too long for a socket's address.
        index = os.open(status["index"], os.O_PATH)
        try:
            self._socket.connect(f"/proc/self/fd/{index}/socket")
        except OSError as error:
            self.close()
            raise XrefError(f"cannot reach the daemon in {status['index']}: {error}") from error
        finally:
            os.close(index)

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Leaves the daemon running."""
        self._socket.close()

    def path_in_tree(self, path: str | os.PathLike[str]) -> str | None:
        """The path from the root, or None if it is outside. Only its last name may be a link."""
        folder, name = os.path.split(os.path.abspath(path))
        real = os.path.join(os.path.realpath(folder), name)
        relative = os.path.relpath(real, self.root)
        return None if relative.split(os.sep)[0] == os.pardir else relative

    def run(self, *arguments: str) -> str:
        """Runs xrefctl on the same tree, and returns its output."""
        try:
            done = subprocess.run([*self._command, *arguments], capture_output=True,
                                  errors="surrogateescape")
        except OSError as error:
            raise XrefError(f"cannot run xrefctl: {error}; put it on the PATH") from error
        if done.returncode != 0:
            raise XrefError(done.stderr.strip(), "system")
        return done.stdout

    def _receive(self) -> Any:
        while (message := next(self._unpacker, None)) is None:
            data = self._socket.recv(1 << 16)
            if not data:
                raise XrefError("xrefd has ended; make a new Client to start it again")
            self._unpacker.feed(data)
        self._is_changed |= message[1] == "list_changed"
        return message

    def call(self, method: str, **parameters: object) -> Any:
        """Calls any method. The daemon first catches up with the tree, unless `no_sync=True`."""
        try:
            self._socket.sendall(msgpack.packb([_REQUEST, 0, method, [parameters]],
                                               unicode_errors="surrogateescape"))
            while (message := self._receive())[0] != _RESPONSE:
                pass
        except OSError as error:
            raise XrefError(f"lost the connection to xrefd: {error}") from error
        if message[2]:
            raise XrefError(message[2]["message"], message[2]["code"])
        return message[3]

    def definitions(self, name: str) -> list[Symbol]:
        return list(self.call("def", name=name))

    def references(self, name: str) -> list[Link]:
        return list(self.call("refs", name=name))

    def search(self, prefix: str) -> list[Symbol]:
        return list(self.call("search", name=prefix))

    def symbols(self, *files: str) -> list[Symbol]:
        return list(self.call("symbols", files=files))

    def links(self, *files: str) -> list[Link]:
        return list(self.call("links", files=files))

    def check(self, *files: str) -> list[Problem]:
        return list(self.call("check", files=files))

    def resolve(self, text: str, scope: str | None = None, *, sync: bool = True) -> Symbol | None:
        """Where a doc link with this text would lead."""
        found: list[Symbol] = self.call("resolve", name=text, scope=scope, no_sync=not sync)
        return found[0] if found else None

    def rebuild_list(self, consumer: str, track: Sequence[str] = (), *,
                     plain_links: bool | None = None, match: Sequence[str] | None = None,
                     why: bool = False) -> RebuildList:
        """With None, the consumer keeps the `plain_links` or `match` that it last had."""
        settings: dict[str, object] = {}
        if plain_links is not None:
            settings["plain_links"] = plain_links
        if match is not None:
            settings["match"] = [match] if isinstance(match, str) else list(match)
        listed: RebuildList = self.call("rebuild_list", consumer=consumer, track=list(track),
                                        why=why, **settings)
        return listed

    def acknowledge(self, listed: RebuildList) -> int:
        """Returns how many listed files are still pending, having changed since."""
        return int(self.call("ack", token=listed["token"])["remaining"])

    def watch(self, consumer: str, track: Sequence[str] = (), *, plain_links: bool | None = None,
              match: Sequence[str] | None = None, why: bool = False) -> Iterator[RebuildList]:
        """Yields the list if it is not empty, now and after each change. Acknowledge each."""
        self.call("subscribe", consumer=consumer)
        while True:
            self._is_changed = False
            listed = self.rebuild_list(consumer, track, plain_links=plain_links, match=match,
                                       why=why)
            if listed["files"]:
                yield listed
            else:
                self.acknowledge(listed)
            while not self._is_changed:
                self._receive()
