"""The consumer that stands for what a generator keeps between builds.

Its list says what changed since its last acknowledgement, so it is of use only with the state that
was saved just then. One from an older cache, or from a build that was cut short, may have missed
something. So each saved state has a serial, and a note beside the index has the serial for which
the consumer stands.
"""

from __future__ import annotations

import os
from typing import Sequence

from .client import Client, Pending, XrefError
from .files import load_notes, save_notes


class Consumer:
    def __init__(self, client: Client, name: str, patterns: Sequence[str]):
        self._client = client
        self._note = os.path.join(client.index, name + ".json")
        self._list = client.rebuild_list(name, plain_links=True, match=patterns, why=True)
        self.pending: dict[str, Pending] = {entry["file"]: entry for entry in self._list["files"]}

    def stands_for(self, serial: str) -> bool:
        return load_notes(self._note).get("serial") == serial

    def acknowledge(self, serial: str) -> None:
        """Call it once the state with that serial has been saved."""
        if not self.stands_for(serial):
            try:
                save_notes(self._note, {"serial": serial})
            except OSError as error:
                raise XrefError(f"cannot write {self._note}: {error}", "system") from error
        self._client.acknowledge(self._list)
