"""Dates, digests, and the small files in which one build leaves notes for the next."""

from __future__ import annotations

import hashlib
import json
import os
from typing import Any


def digest(*values: object) -> str:
    """Of values whose repr is the same in every process."""
    return hashlib.blake2b(ascii(values).encode(), digest_size=12).hexdigest()


def date_of(path: str) -> int | None:
    """When the file was last written, in nanoseconds, or None if it is not there."""
    try:
        return os.stat(path).st_mtime_ns
    except OSError:
        return None


def is_older(path: str, moment: int) -> bool:
    date = date_of(path)
    return date is not None and date < moment


def load_notes(path: str) -> dict[str, Any]:
    """Notes only ever save work, so a file that is missing or damaged counts as empty."""
    try:
        with open(path, encoding="ascii") as file:
            notes = json.load(file)
    except (OSError, ValueError):
        return {}
    return notes if isinstance(notes, dict) else {}


def save_notes(path: str, notes: dict[str, Any]) -> None:
    os.makedirs(os.path.dirname(path), exist_ok=True)
    draft = f"{path}.{os.getpid()}"
    with open(draft, "w", encoding="ascii") as file:
        file.write(json.dumps(notes))
    os.replace(draft, path)
