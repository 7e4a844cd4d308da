/* Editors name files by `file:` URIs. These functions convert between those and absolute paths. */
#ifndef XREF_LSP_PROTOCOL_URI_H
#define XREF_LSP_PROTOCOL_URI_H

#include "base/arena.h"

/* Followed by a NUL. Empty if the URI names no file on this machine. */
Slice path_of_uri(Arena *arena, Slice uri);

Slice uri_of_path(Arena *arena, Slice path);

#endif
