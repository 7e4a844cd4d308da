"""Addresses in the site that `xrefctl html` writes. cli/site/address.c makes the same."""

import os
import re
from urllib.parse import quote

_LONGEST_NAME = 200


def _escaped(pattern: bytes, text: bytes) -> bytes:
    return re.sub(pattern, lambda match: b"~%02x" % match[0][0], text)


def _name_in_site(name: bytes, is_reserved: bool) -> bytes:
    is_text = name.decode(errors="ignore").encode() == name
    escaped = _escaped((b"^." if is_reserved else rb"^\.") + rb"|[\0-\x1f~\\]" +
                       (b"" if is_text else rb"|[\x80-\xff]"), name)
    if len(escaped) <= _LONGEST_NAME:
        return escaped
    digest = 0xcbf29ce484222325  # FNV-1a
    for byte in name:
        digest = (digest ^ byte) * 0x100000001b3 % (1 << 64)
    return b"~~%016x" % digest


def page_of(file: str) -> str:
    """The address of a file's page, from the top of the site."""
    *folders, name = os.fsencode(file).split(b"/")
    parts = [_name_in_site(folder, depth == 0 and folder == b"xref-index") +
             (b"~" if folder.endswith(b".html") or folder == b"index.js" else b"")
             for depth, folder in enumerate(folders)]
    return quote(b"/".join([*parts, _name_in_site(name, name == b"index") + b".html"]))


def anchor_of(symbol: str) -> str:
    """The anchor of a symbol's first definition in its page."""
    dotted = re.sub(rb"[.:/]+", b".", os.fsencode(symbol))
    return _escaped(rb"[^\w.]|^L(?=\d+$)", dotted).decode()
