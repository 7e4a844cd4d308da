#include "protocol/wire.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "base/unicode.h"

bool wire_attach(int socket, const char *folder, bool binds)
{
    int descriptor = open(folder, O_PATH | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    (void)snprintf(address.sun_path, sizeof address.sun_path, "/proc/self/fd/%d/" SOCKET_NAME,
                   descriptor);
    /* A link in its place could lead to any other program's socket. */
    struct stat status;
    int result = -1;
    if (binds)
        result = bind(socket, (struct sockaddr *)&address, sizeof address);
    else if (fstatat(descriptor, SOCKET_NAME, &status, AT_SYMLINK_NOFOLLOW) == 0 &&
             S_ISSOCK(status.st_mode))
        result = connect(socket, (struct sockaddr *)&address, sizeof address);
    int cause = errno;
    close(descriptor);
    errno = cause;
    return result == 0;
}

pid_t wire_peer(int socket)
{
    struct ucred peer;
    socklen_t size = sizeof peer;
    bool is_known = getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0;
    return is_known && peer.uid == geteuid() ? peer.pid : -1;
}

static int append_packed(void *out, const char *bytes, size_t length)
{
    buffer_append(out, (Slice){bytes, length});
    return 0;
}

static msgpack_packer *packer_of(XrefWriter *writer)
{
    return &((Packer *)writer)->packer;
}

static void pack_map(XrefWriter *writer, size_t count)
{
    msgpack_pack_map(packer_of(writer), count);
}

static void pack_array(XrefWriter *writer, size_t count)
{
    msgpack_pack_array(packer_of(writer), count);
}

static void pack_end(XrefWriter *writer)
{
    (void)writer;
}

static void pack_text(XrefWriter *writer, Slice text)
{
    if (utf8_valid_length(text) == text.length)
        msgpack_pack_str_with_body(packer_of(writer), text.data, text.length);
    else
        msgpack_pack_bin_with_body(packer_of(writer), text.data, text.length);
}

static void pack_number(XrefWriter *writer, uint64_t number)
{
    msgpack_pack_uint64(packer_of(writer), number);
}

static void pack_boolean(XrefWriter *writer, bool value)
{
    (value ? msgpack_pack_true : msgpack_pack_false)(packer_of(writer));
}

static void pack_null(XrefWriter *writer)
{
    msgpack_pack_nil(packer_of(writer));
}

Packer packer_on(Buffer *out)
{
    return (Packer){
        {pack_map, pack_text, pack_end, pack_array, pack_end, pack_text, pack_number, pack_boolean,
         pack_null},
        {out, append_packed},
    };
}

/* What follows a first byte from 0xc4 to 0xdf: a size field, then a fixed number of bytes. The
 * size counts bytes, or else objects: one for each item of an array, two for each of a map. */
static const struct {
    uint8_t size_length;
    uint8_t fixed_length;
    uint8_t objects_per_item;
} headers[] = {
    {1, 0, 0}, {2, 0, 0}, {4, 0, 0},                        /* bin */
    {1, 1, 0}, {2, 1, 0}, {4, 1, 0},                        /* ext */
    {0, 4, 0}, {0, 8, 0},                                   /* float */
    {0, 1, 0}, {0, 2, 0}, {0, 4, 0}, {0, 8, 0},             /* uint */
    {0, 1, 0}, {0, 2, 0}, {0, 4, 0}, {0, 8, 0},             /* int */
    {0, 2, 0}, {0, 3, 0}, {0, 5, 0}, {0, 9, 0}, {0, 17, 0}, /* fixext */
    {1, 0, 0}, {2, 0, 0}, {4, 0, 0},                        /* str */
    {2, 0, 1}, {4, 0, 1}, {2, 0, 2}, {4, 0, 2},             /* array, map */
};

static FrameState measure(Slice bytes, size_t limit, size_t *length)
{
    const unsigned char *data = (const unsigned char *)bytes.data;
    uint64_t at = 0;
    for (uint64_t objects = 1; objects > 0; objects--) {
        if (at + objects > limit)
            return FRAME_MALFORMED;
        if (at >= bytes.length)
            return FRAME_PARTIAL;
        unsigned first = data[at++];
        if (first == 0xc1)
            return FRAME_MALFORMED;
        if (first >= 0x80 && first < 0xa0) {
            objects += (uint64_t)(first & 0x0f) * (first < 0x90 ? 2 : 1);
        } else if (first >= 0xa0 && first < 0xc0) {
            at += first & 0x1f;
        } else if (first >= 0xc4 && first < 0xe0) {
            unsigned row = first - 0xc4;
            uint64_t size = 0;
            if (at + headers[row].size_length > bytes.length)
                return FRAME_PARTIAL;
            for (unsigned i = 0; i < headers[row].size_length; i++)
                size = size << 8 | data[at++];
            objects += size * headers[row].objects_per_item;
            at += headers[row].fixed_length + (headers[row].objects_per_item ? 0 : size);
        }
    }
    *length = at;
    return at > limit ? FRAME_MALFORMED : at > bytes.length ? FRAME_PARTIAL : FRAME_WHOLE;
}

FrameState wire_unpack(Slice bytes, size_t limit, msgpack_unpacked *message, size_t *length)
{
    FrameState state = measure(bytes, limit, length);
    size_t offset = 0;
    if (state == FRAME_WHOLE &&
        (msgpack_unpack_next(message, bytes.data, *length, &offset) != MSGPACK_UNPACK_SUCCESS ||
         message->data.type != MSGPACK_OBJECT_ARRAY || message->data.via.array.size < 3 ||
         message->data.via.array.ptr[0].type != MSGPACK_OBJECT_POSITIVE_INTEGER))
        return FRAME_MALFORMED;
    return state;
}

bool wire_text(const msgpack_object *object, Slice *text)
{
    if (object && object->type == MSGPACK_OBJECT_STR)
        *text = (Slice){object->via.str.ptr, object->via.str.size};
    else if (object && object->type == MSGPACK_OBJECT_BIN)
        *text = (Slice){object->via.bin.ptr, object->via.bin.size};
    else
        return false;
    return true;
}

const msgpack_object *wire_field(const msgpack_object *map, const char *key)
{
    Slice wanted = slice_of(key);
    for (size_t i = 0; map && map->type == MSGPACK_OBJECT_MAP && i < map->via.map.size; i++) {
        Slice found;
        if (wire_text(&map->via.map.ptr[i].key, &found) && slice_equal(found, wanted))
            return &map->via.map.ptr[i].val;
    }
    return NULL;
}

XrefSpan wire_span(const msgpack_object *map)
{
    return (XrefSpan){(uint32_t)wire_number(map, "line"), (uint32_t)wire_number(map, "col"), 0};
}

uint64_t wire_number(const msgpack_object *map, const char *key)
{
    const msgpack_object *value = wire_field(map, key);
    return value && value->type == MSGPACK_OBJECT_POSITIVE_INTEGER ? value->via.u64 : 0;
}

Slice wire_field_text(const msgpack_object *map, const char *key)
{
    Slice text = EMPTY_SLICE;
    wire_text(wire_field(map, key), &text);
    return text;
}

msgpack_object_array wire_items(const msgpack_object *array)
{
    return array && array->type == MSGPACK_OBJECT_ARRAY ? array->via.array
                                                        : (msgpack_object_array){0};
}

bool wire_flag(const msgpack_object *map, const char *key)
{
    const msgpack_object *value = wire_field(map, key);
    return value && value->type == MSGPACK_OBJECT_BOOLEAN && value->via.boolean;
}

static void replay_map(const msgpack_object_map *map, XrefWriter *writer)
{
    writer->begin_map(writer, map->size);
    for (size_t i = 0; i < map->size; i++) {
        Slice key = EMPTY_SLICE;
        wire_text(&map->ptr[i].key, &key);
        writer->key(writer, key);
        wire_replay(&map->ptr[i].val, writer);
    }
    writer->end_map(writer);
}

void wire_replay(const msgpack_object *object, XrefWriter *writer)
{
    Slice text;
    if (wire_text(object, &text)) {
        writer->text(writer, text);
    } else if (object->type == MSGPACK_OBJECT_POSITIVE_INTEGER) {
        writer->number(writer, object->via.u64);
    } else if (object->type == MSGPACK_OBJECT_BOOLEAN) {
        writer->boolean(writer, object->via.boolean);
    } else if (object->type == MSGPACK_OBJECT_MAP) {
        replay_map(&object->via.map, writer);
    } else if (object->type == MSGPACK_OBJECT_ARRAY) {
        writer->begin_array(writer, object->via.array.size);
        for (size_t i = 0; i < object->via.array.size; i++)
            wire_replay(&object->via.array.ptr[i], writer);
        writer->end_array(writer);
    } else {
        writer->null(writer);
    }
}
