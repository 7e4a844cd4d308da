#include "protocol/records/json.h"

#include "base/unicode.h"

enum { DEEPEST_VALUE = 128, REPLACEMENT = 0xfffd, ESCAPE_LENGTH = sizeof "\\u0000" - 1 };

static void skip_space(Slice *rest)
{
    while (rest->length > 0 && is_space(*rest->data)) {
        rest->data++;
        rest->length--;
    }
}

static bool take_byte(Slice *rest, char byte)
{
    skip_space(rest);
    if (rest->length == 0 || *rest->data != byte)
        return false;
    rest->data++;
    rest->length--;
    return true;
}

/* Each gives the length of what `text` starts with, or 0 if that is malformed. */
static size_t string_length(Slice text)
{
    const char *end = text.data + text.length;
    for (const char *quote = text.data;
         (quote = memchr(quote + 1, '"', (size_t)(end - quote - 1)));) {
        const char *backslashes = quote;
        while (backslashes[-1] == '\\')
            backslashes--;
        if ((quote - backslashes) % 2 == 0)
            return (size_t)(quote - text.data) + 1;
    }
    return 0;
}

static size_t scalar_length(Slice text)
{
    size_t length = 0;
    bool is_number = is_digit(*text.data) || *text.data == '-';
    const char *bytes = is_number ? "0123456789+-.eE" : "truefalsn";
    while (length < text.length && text.data[length] && strchr(bytes, text.data[length]))
        length++;
    bool is_valid = is_number ? is_digit(text.data[length - 1])
                              : word_is_among(slice_head(text, length), "true false null");
    return is_valid ? length : 0;
}

static bool take_value(Slice *rest, Slice *value, unsigned depth);

static bool next_of(JsonWalk *walk, Slice *key, Slice *value, unsigned depth)
{
    if (!walk->closer || walk->is_whole)
        return false;
    walk->is_whole = take_byte(&walk->rest, walk->closer);
    if (walk->is_whole || (walk->has_started && !take_byte(&walk->rest, ',')))
        return false;
    walk->has_started = true;
    if (walk->closer == '}') {
        if (!take_value(&walk->rest, key, depth) || *key->data != '"' ||
            !take_byte(&walk->rest, ':'))
            return false;
        *key = (Slice){key->data + 1, key->length - 2};
    }
    return take_value(&walk->rest, value, depth);
}

static size_t container_length(Slice text, unsigned depth)
{
    JsonWalk walk = *text.data == '{' ? json_members(text) : json_items(text);
    Slice key;
    Slice value;
    while (depth < DEEPEST_VALUE && next_of(&walk, &key, &value, depth + 1))
        continue;
    return walk.is_whole ? text.length - walk.rest.length : 0;
}

static bool take_value(Slice *rest, Slice *value, unsigned depth)
{
    skip_space(rest);
    if (rest->length == 0)
        return false;
    char first = *rest->data;
    size_t length = first == '"'                   ? string_length(*rest)
                    : first == '{' || first == '[' ? container_length(*rest, depth)
                                                   : scalar_length(*rest);
    *value = (Slice){rest->data, length};
    *rest = (Slice){rest->data + length, rest->length - length};
    return length > 0;
}

JsonWalk json_members(Slice object)
{
    bool is_object = take_byte(&object, '{');
    return (JsonWalk){object, .closer = is_object ? '}' : '\0'};
}

JsonWalk json_items(Slice array)
{
    bool is_array = take_byte(&array, '[');
    return (JsonWalk){array, .closer = is_array ? ']' : '\0'};
}

bool json_next_member(JsonWalk *walk, Slice *key, Slice *value)
{
    return next_of(walk, key, value, 0);
}

bool json_next_item(JsonWalk *walk, Slice *value)
{
    Slice key;
    return next_of(walk, &key, value, 0);
}

Slice json_field(Slice object, const char *key)
{
    Slice found = EMPTY_SLICE;
    Slice wanted = slice_of(key);
    Slice name = EMPTY_SLICE;
    Slice value;
    for (JsonWalk walk = json_members(object); json_next_member(&walk, &name, &value);)
        found = slice_equal(name, wanted) ? value : found;
    return slice_is(found, "null") ? EMPTY_SLICE : found;
}

bool json_has_item(Slice array, const char *text)
{
    Slice item;
    for (JsonWalk walk = json_items(array); json_next_item(&walk, &item);) {
        if (*item.data == '"' && slice_is((Slice){item.data + 1, item.length - 2}, text))
            return true;
    }
    return false;
}

/* ---- Strings --------------------------------------------------------------------------------- */

/* The number in the `\uXXXX` that `text` starts with, or 0. */
static uint32_t escaped_unit(Slice text)
{
    static const char digits[] = "0123456789abcdef";
    if (text.length < ESCAPE_LENGTH || !slice_starts_with(text, SLICE("\\u")))
        return 0;
    uint32_t unit = 0;
    for (size_t i = 2; i < ESCAPE_LENGTH; i++) {
        const char *digit = memchr(digits, to_lower(text.data[i]), sizeof digits - 1);
        if (!digit)
            return 0;
        unit = unit << 4 | (uint32_t)(digit - digits);
    }
    return unit;
}

static void append_character(Buffer *out, uint32_t character)
{
    static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    int trailing = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    buffer_append_byte(out, (char)(leads[trailing] | character >> (6 * trailing)));
    while (trailing-- > 0)
        buffer_append_byte(out, (char)(0x80 | (character >> (6 * trailing) & 0x3f)));
}

/* Returns how many bytes the escape has. */
static size_t append_unescaped(Buffer *out, Slice escape)
{
    static const char letters[] = "bfnrt";
    if (escape.data[1] != 'u') {
        const char *letter = memchr(letters, escape.data[1], sizeof letters - 1);
        buffer_append(out, (Slice){letter ? &"\b\f\n\r\t"[letter - letters] : &escape.data[1], 1});
        return 2;
    }
    uint32_t unit = escaped_unit(escape);
    uint32_t low = escaped_unit(slice_from(escape, ESCAPE_LENGTH));
    if ((unit & 0xfc00) == 0xd800 && (low & 0xfc00) == 0xdc00) {
        append_character(out, 0x10000 + ((unit & 0x3ff) << 10 | (low & 0x3ff)));
        return 2 * (size_t)ESCAPE_LENGTH;
    }
    append_character(out, unit == 0 || (unit & 0xf800) == 0xd800 ? REPLACEMENT : unit);
    return ESCAPE_LENGTH;
}

Slice json_text(Arena *arena, Slice value)
{
    if (value.length < 2 || *value.data != '"')
        return EMPTY_SLICE;
    Slice rest = {value.data + 1, value.length - 2};
    if (!slice_contains(rest, '\\'))
        return rest;
    Buffer text = buffer_on(arena);
    while (rest.length > 0) {
        size_t used = 1;
        if (*rest.data == '\\' && rest.length > 1)
            used = append_unescaped(&text, rest);
        else
            buffer_append_byte(&text, *rest.data);
        rest = slice_from(rest, used);
    }
    return buffer_slice(&text);
}

void json_append_text(Buffer *out, Slice text)
{
    append_json_string(out, text, false);
}

/* ---- Members --------------------------------------------------------------------------------- */

void json_append_separator(Buffer *out)
{
    if (out->length > 0 && out->data[out->length - 1] != '{' && out->data[out->length - 1] != '[')
        buffer_append_byte(out, ',');
}

void json_append_member(Buffer *out, Slice key, Slice value)
{
    json_append_separator(out);
    buffer_append_byte(out, '"');
    buffer_append(out, key);
    buffer_append(out, SLICE("\":"));
    buffer_append(out, value);
}

void json_append_key(Buffer *out, const char *key)
{
    json_append_member(out, slice_of(key), EMPTY_SLICE);
}

void json_append_text_field(Buffer *out, const char *key, Slice text)
{
    if (text.length > 0) {
        json_append_key(out, key);
        json_append_text(out, text);
    }
}

void json_append_number_field(Buffer *out, const char *key, uint64_t number)
{
    json_append_key(out, key);
    buffer_append_decimal(out, number);
}
