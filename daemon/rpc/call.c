#include "rpc/call.h"

#include "base/error.h"
#include "rpc/log.h"
#include "rpc/notifications.h"

enum { LONGEST_SHOWN_KEYS = 400 };

const msgpack_object *typed_parameter(Call *call, const char *key, msgpack_object_type type)
{
    const msgpack_object *value = wire_field(call->parameters, key);
    if (value)
        ARRAY_PUSH(&call->arena, &call->known_keys, slice_of(key));
    if (!value || value->type == MSGPACK_OBJECT_NIL)
        return NULL;
    if (value->type == type || (type == MSGPACK_OBJECT_STR && value->type == MSGPACK_OBJECT_BIN))
        return value;
    call->bad_parameter = key;
    return NULL;
}

Slice text_parameter(Call *call, const char *key)
{
    Slice text = EMPTY_SLICE;
    wire_text(typed_parameter(call, key, MSGPACK_OBJECT_STR), &text);
    return text;
}

bool flag_parameter(Call *call, const char *key)
{
    const msgpack_object *value = typed_parameter(call, key, MSGPACK_OBJECT_BOOLEAN);
    return value && value->via.boolean;
}

uint32_t number_parameter(Call *call, const char *key)
{
    const msgpack_object *value = typed_parameter(call, key, MSGPACK_OBJECT_POSITIVE_INTEGER);
    return !value ? 0 : value->via.u64 > UINT32_MAX ? UINT32_MAX : (uint32_t)value->via.u64;
}

SliceArray texts_parameter(Call *call, const char *key)
{
    SliceArray texts = {0};
    const msgpack_object *value = typed_parameter(call, key, MSGPACK_OBJECT_ARRAY);
    for (size_t i = 0; value && i < value->via.array.size; i++) {
        Slice text;
        if (wire_text(&value->via.array.ptr[i], &text))
            ARRAY_PUSH(&call->arena, &texts, text);
        else
            call->bad_parameter = key;
    }
    return texts;
}

XrefStatus check_parameters(const Call *call)
{
    if (call->bad_parameter)
        return FAIL(XREF_INVALID, "the parameter \"%s\" of %s has the wrong type",
                    call->bad_parameter, call->method);
    return arena_status(&call->arena);
}

static bool is_known_key(const Call *call, Slice key)
{
    for (size_t i = 0; i < call->known_keys.count; i++) {
        if (slice_equal(call->known_keys.items[i], key))
            return true;
    }
    return false;
}

void report_unknown_parameters(Call *call)
{
    Buffer keys = buffer_on(&call->arena);
    size_t count = call->parameters ? call->parameters->via.map.size : 0;
    for (size_t i = 0; i < count && keys.length < LONGEST_SHOWN_KEYS; i++) {
        Slice key = SLICE("?");
        wire_text(&call->parameters->via.map.ptr[i].key, &key);
        if (!is_known_key(call, key))
            buffer_format(&keys, "%s\"%.*s\"", keys.length ? ", " : "",
                          SLICE_ARGUMENTS(slice_head(key, LONGEST_SHOWN_KEYS)));
    }
    if (keys.length == 0)
        return;
    Slice message = arena_format(&call->arena, "%s ignored what is no parameter of it: %s",
                                 call->method, buffer_slice(&keys).data);
    if (server_is_daemon(call->server))
        log_line("%s", message.data);
    if (call->connection->wants_progress)
        send_notice(call->connection, message);
}

XrefStatus collect_answer(void *context, const XrefAnswer *answer)
{
    Call *call = context;
    Packer packer = packer_on(&call->answers);
    xref_write_answer(&packer.writer, answer);
    call->answer_count++;
    return arena_status(&call->arena);
}

static XrefStatus stream_answer(void *context, const XrefAnswer *answer)
{
    Connection *connection = context;
    Packer packer = begin_bare_notification(connection, "answer");
    xref_write_answer(&packer.writer, answer);
    connection_send_some(connection);
    return arena_status(&connection->arena);
}

XrefSink sink_of(Call *call)
{
    return call->streams ? (XrefSink){stream_answer, call->connection}
                         : (XrefSink){collect_answer, call};
}

XrefStatus write_answers(Call *call)
{
    call->packer.writer.begin_array(&call->packer.writer, call->answer_count);
    buffer_append(&call->result, buffer_slice(&call->answers));
    return XREF_OK;
}
