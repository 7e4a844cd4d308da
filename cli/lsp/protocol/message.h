/* Reads fields from the JSON that the editor sent, without failing on missing ones, and sends
 * results, errors and notifications back as JSON-RPC. */
#ifndef XREF_LSP_PROTOCOL_MESSAGE_H
#define XREF_LSP_PROTOCOL_MESSAGE_H

#include <json-c/json.h>

#include "output/output.h"

typedef enum {
    ERROR_PARSE = -32700,
    ERROR_INVALID_REQUEST = -32600,
    ERROR_METHOD_NOT_FOUND = -32601,
    ERROR_INVALID_PARAMETERS = -32602,
    ERROR_NOT_INITIALIZED = -32002,
    ERROR_REQUEST_FAILED = -32803,
} ErrorCode;

/* XREF_INVALID unless the body is one JSON value. Release the value with json_object_put. */
XrefStatus message_parse(Slice body, json_object **value);

/* Each follows a `path` of keys with dots between them, and gives a zero value if that leads
 * nowhere or to another type. */
json_object *field_at(json_object *object, const char *path);
Slice text_at(json_object *object, const char *path);
bool flag_at(json_object *object, const char *path);
size_t count_at(json_object *object, const char *path);

/* Whether the array there holds the word. */
bool has_word_at(json_object *object, const char *path, const char *word);

/* Fails unless there is a whole number there that is not negative. */
bool number_at(json_object *object, const char *path, uint32_t *number);

/* The writer needs no counts, so these start an object or an array, after a key unless NULL. */
void begin_object(XrefWriter *writer, const char *key);
void begin_list(XrefWriter *writer, const char *key);

/* Unlike write_text_field, it writes empty text as such. */
void write_string_field(XrefWriter *writer, const char *key, Slice text);

/* Each writes one message to standard output. `result` and `parameters` are JSON; no result is
 * null, and so is an `id` of NULL. */
XrefStatus send_result(json_object *id, Slice result);
XrefStatus send_error(json_object *id, ErrorCode code, const char *message);
XrefStatus send_notification(const char *method, Slice parameters);

/* Has the editor show its user a warning. */
XrefStatus send_warning(const char *message);

#endif
