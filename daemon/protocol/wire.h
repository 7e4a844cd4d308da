/* xrefctl and xrefd talk msgpack-RPC over a Unix socket in the index folder. This is what both ends
 * need: the socket's address, a writer of msgpack, safe unpacking, and access to the fields of a
 * message. docs/rpc.md describes the methods. */
#ifndef XREF_PROTOCOL_WIRE_H
#define XREF_PROTOCOL_WIRE_H

#include <msgpack.h>
#include <sys/types.h>

#include "base/buffer.h"

#define SOCKET_NAME "socket"

/* xrefd indexes no folder that has a file of this name. */
#define SITE_MARKER ".xref-site"

enum { RPC_REQUEST, RPC_RESPONSE, RPC_NOTIFICATION };
enum { LARGEST_REQUEST = 4 << 20 };

/* Binds or connects a socket to the index folder's address, however long the folder's path is.
 * Returns false, with errno set, on failure. */
bool wire_attach(int socket, const char *folder, bool binds);

/* The process at the other end: 0 if it cannot be seen from here, -1 if it is another user's. */
pid_t wire_peer(int socket);

/* An XrefWriter that appends msgpack to a buffer. Text that is not UTF-8 goes as bin. */
typedef struct {
    XrefWriter writer;
    msgpack_packer packer;
} Packer;

Packer packer_on(Buffer *out);

typedef enum { FRAME_WHOLE, FRAME_PARTIAL, FRAME_MALFORMED } FrameState;

/* Unpacks the message that `bytes` start with, and sets `*length`. It first checks that all of it
 * is there, since msgpack-c allocates whatever a header claims. The message borrows the bytes. */
FrameState wire_unpack(Slice bytes, size_t limit, msgpack_unpacked *message, size_t *length);

/* Whether the object is a str or a bin. */
bool wire_text(const msgpack_object *object, Slice *text);

/* A map's value for a key, or NULL. */
const msgpack_object *wire_field(const msgpack_object *map, const char *key);

/* A map's number for a key, or 0. */
uint64_t wire_number(const msgpack_object *map, const char *key);

/* A map's text for a key, or nothing. */
Slice wire_field_text(const msgpack_object *map, const char *key);

/* An array's items. Anything else, NULL too, has none. */
msgpack_object_array wire_items(const msgpack_object *array);

/* Whether a map has `true` for a key. */
bool wire_flag(const msgpack_object *map, const char *key);
XrefSpan wire_span(const msgpack_object *map); /* from `line` and `col` */

/* Passes an object on to another writer. */
void wire_replay(const msgpack_object *object, XrefWriter *writer);

#endif
