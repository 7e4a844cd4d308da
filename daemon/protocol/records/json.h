/* Reads JSON in place, without building a tree: a value is just a slice of the text. Analysis
 * records come by the gigabyte and most of their fields are only passed on, so a JSON library would
 * cost too much. Any bytes are safe to pass; a walk stops at the first syntax error. */
#ifndef XREF_PROTOCOL_RECORDS_JSON_H
#define XREF_PROTOCOL_RECORDS_JSON_H

#include "base/buffer.h"

typedef struct {
    Slice rest;
    char closer;
    bool has_started;
    bool is_whole; /* it has reached the closing bracket */
} JsonWalk;

/* A value of another type has no members, or no items. */
JsonWalk json_members(Slice object);
JsonWalk json_items(Slice array);

/* The key comes without its quotes, and with any escapes left in. */
bool json_next_member(JsonWalk *walk, Slice *key, Slice *value);
bool json_next_item(JsonWalk *walk, Slice *value);

/* The last value for the key; empty if there is none, or if it is null. */
Slice json_field(Slice object, const char *key);

/* Empty unless the value is a string. It borrows from the value if that has no escapes. An escaped
 * NUL or a lone surrogate becomes U+FFFD. */
Slice json_text(Arena *arena, Slice value);

static inline Slice json_field_text(Arena *arena, Slice object, const char *key)
{
    return json_text(arena, json_field(object, key));
}

/* False unless the field is a whole number, and not negative. */
static inline bool json_field_number(Slice object, const char *key, uint64_t *number)
{
    return slice_to_number(json_field(object, key), number);
}

/* Whether an array holds this string. */
bool json_has_item(Slice array, const char *text);

/* A byte that is not UTF-8 is written as U+FFFD. */
void json_append_text(Buffer *out, Slice text);

/* Each starts with a comma, unless `out` ends in an opening bracket. */
void json_append_separator(Buffer *out);
void json_append_key(Buffer *out, const char *key);
void json_append_member(Buffer *out, Slice key, Slice value); /* as json_next_member gave them */
void json_append_text_field(Buffer *out, const char *key, Slice text); /* unless it is empty */
void json_append_number_field(Buffer *out, const char *key, uint64_t number);

#endif
