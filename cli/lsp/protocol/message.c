#include "lsp/protocol/message.h"

#include "base/error.h"
#include "base/fields.h"

enum { DEEPEST_VALUE = 128, MESSAGE_TYPE_WARNING = 2 };

XrefStatus message_parse(Slice body, json_object **value)
{
    json_tokener *tokener = json_tokener_new_ex(DEEPEST_VALUE);
    if (!tokener)
        return FAIL_NO_MEMORY();
    json_tokener_set_flags(tokener, JSON_TOKENER_STRICT);
    *value = json_tokener_parse_ex(tokener, body.data, (int)body.length);
    /* Only the end of the text ends a bare number or word. */
    if (json_tokener_get_error(tokener) == json_tokener_continue)
        *value = json_tokener_parse_ex(tokener, "", 1);
    enum json_tokener_error error = json_tokener_get_error(tokener);
    json_tokener_free(tokener);
    if (error != json_tokener_success)
        return FAIL(XREF_INVALID, "the message is not JSON: %s", json_tokener_error_desc(error));
    return XREF_OK;
}

json_object *field_at(json_object *object, const char *path)
{
    Slice name;
    for (Slice rest = slice_of(path); slice_next(&rest, '.', &name);) {
        char key[64];
        (void)snprintf(key, sizeof key, "%.*s", SLICE_ARGUMENTS(name));
        if (!json_object_object_get_ex(object, key, &object))
            return NULL;
    }
    return object;
}

Slice text_at(json_object *object, const char *path)
{
    json_object *value = field_at(object, path);
    if (!json_object_is_type(value, json_type_string))
        return EMPTY_SLICE;
    return (Slice){json_object_get_string(value), (size_t)json_object_get_string_len(value)};
}

bool flag_at(json_object *object, const char *path)
{
    json_object *value = field_at(object, path);
    return json_object_is_type(value, json_type_boolean) && json_object_get_boolean(value);
}

size_t count_at(json_object *object, const char *path)
{
    json_object *value = field_at(object, path);
    return json_object_is_type(value, json_type_array) ? json_object_array_length(value) : 0;
}

bool has_word_at(json_object *object, const char *path, const char *word)
{
    for (size_t i = 0; i < count_at(object, path); i++) {
        if (slice_is(text_at(json_object_array_get_idx(field_at(object, path), i), ""), word))
            return true;
    }
    return false;
}

bool number_at(json_object *object, const char *path, uint32_t *number)
{
    json_object *value = field_at(object, path);
    if (!json_object_is_type(value, json_type_int) || json_object_get_int(value) < 0)
        return false;
    *number = (uint32_t)json_object_get_int(value);
    return true;
}

void begin_object(XrefWriter *writer, const char *key)
{
    if (key)
        write_key(writer, key);
    writer->begin_map(writer, 0);
}

void begin_list(XrefWriter *writer, const char *key)
{
    if (key)
        write_key(writer, key);
    writer->begin_array(writer, 0);
}

void write_string_field(XrefWriter *writer, const char *key, Slice text)
{
    write_key(writer, key);
    writer->text(writer, text);
}

/* Sends {"jsonrpc":"2.0", NAME:LABEL, KEY:VALUE}. */
static XrefStatus send_message(const char *name, const char *label, const char *key, Slice value)
{
    Arena arena = {0};
    Slice start = arena_format(&arena, "{\"jsonrpc\":\"2.0\",\"%s\":%s,\"%s\":", name, label, key);
    XrefStatus status = arena_status(&arena);
    if (status == XREF_OK &&
        (printf("Content-Length: %zu\r\n\r\n%s", start.length + value.length + 1, start.data) < 0 ||
         fwrite(value.data, 1, value.length, stdout) != value.length || putchar('}') == EOF ||
         fflush(stdout) != 0))
        status = FAIL_SYSTEM("cannot write to the editor");
    arena_release(&arena);
    return status;
}

static XrefStatus send_response(json_object *id, const char *key, Slice value)
{
    const char *label = json_object_to_json_string(id);
    return label ? send_message("id", label, key, value) : FAIL_NO_MEMORY();
}

XrefStatus send_result(json_object *id, Slice result)
{
    return send_response(id, "result", result.length ? result : SLICE("null"));
}

XrefStatus send_notification(const char *method, Slice parameters)
{
    char label[80];
    (void)snprintf(label, sizeof label, "\"%s\"", method);
    return send_message("method", label, "params", parameters);
}

/* The JSON for {KEY: number, "message": message}. */
static Slice coded_message(Arena *arena, const char *key, int number, const char *message)
{
    Output output;
    output_open(&output, arena);
    buffer_format(&output.held, "{\"%s\":%d,", key, number);
    write_string_field(&output.json, "message", slice_of(message));
    output.json.end_map(&output.json);
    return buffer_slice(&output.held);
}

XrefStatus send_error(json_object *id, ErrorCode code, const char *message)
{
    Arena arena = {0};
    Slice error = coded_message(&arena, "code", code, message);
    XrefStatus status = arena.failed ? FAIL_NO_MEMORY() : send_response(id, "error", error);
    arena_release(&arena);
    return status;
}

XrefStatus send_warning(const char *message)
{
    Arena arena = {0};
    Slice warning = coded_message(&arena, "type", MESSAGE_TYPE_WARNING,
                                  arena_format(&arena, "xref: %s", message).data);
    XrefStatus status =
        arena.failed ? FAIL_NO_MEMORY() : send_notification("window/showMessage", warning);
    arena_release(&arena);
    return status;
}
