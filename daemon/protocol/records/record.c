#include "protocol/records/record.h"

#include <stddef.h>

typedef struct {
    Slice key;
    Slice value;
} Member;

typedef struct {
    Record *record;
    Slice location;
    bool has_type;
    ARRAY(Member) others;
} Parser;

/* In the order in which they are written. */
static const struct {
    Slice key;
    size_t offset;
} text_fields[] = {
#define FIELD(key, field)                                                                          \
    {                                                                                              \
        {key, sizeof(key) - 1}, offsetof(Record, field)                                            \
    }
    FIELD("pretty", pretty),        FIELD("sym", sym),
    FIELD("context", context),      FIELD("contextsym", contextsym),
    FIELD("peekRange", peek_range), FIELD("nestingRange", nesting_range),
    FIELD("type", type_name),       FIELD("typesym", typesym),
#undef FIELD
};

static const char *const type_keys[] = {"source", "target", "structured"};

/* ---- Reading --------------------------------------------------------------------------------- */

static bool take_number(Slice *text, uint32_t *number)
{
    size_t length = 0;
    uint64_t value = 0;
    for (; length < text->length && is_digit(text->data[length]) && value < INT32_MAX; length++)
        value = value * 10 + (uint64_t)(text->data[length] - '0');
    *text = slice_from(*text, length);
    *number = (uint32_t)value;
    return length > 0 && value < INT32_MAX;
}

static bool take_mark(Slice *text, char mark)
{
    bool is_there = text->length > 0 && *text->data == mark;
    *text = slice_from(*text, is_there);
    return is_there;
}

static bool take_position(Slice *text, Location *at)
{
    bool is_valid =
        take_number(text, &at->line) && take_mark(text, ':') && take_number(text, &at->start);
    at->end = at->start;
    return is_valid;
}

static bool location_parse(Slice text, Location *at)
{
    if (!take_position(&text, at) || (take_mark(&text, '-') && !take_number(&text, &at->end)))
        return false;
    at->end = at->end < at->start ? at->start : at->end;
    return text.length == 0;
}

bool range_parse(Slice text, Location *first, Location *last)
{
    return take_position(&text, first) && take_mark(&text, '-') && take_position(&text, last) &&
           text.length == 0;
}

static void take_member(Arena *arena, Parser *parser, Slice key, Slice value)
{
    Record *record = parser->record;
    if (slice_equal(key, SLICE("loc"))) {
        parser->location = json_text(arena, value);
        return;
    }
    for (size_t i = 0; i < COUNT_OF(text_fields); i++) {
        if (slice_equal(key, text_fields[i].key)) {
            *(Slice *)((char *)record + text_fields[i].offset) = json_text(arena, value);
            return;
        }
    }
    for (size_t type = 0; type < COUNT_OF(type_keys); type++) {
        if (slice_is(key, type_keys[type])) {
            record->type = (RecordType)type;
            parser->has_type = true;
            return;
        }
    }
    if (slice_is(key, "kind") || slice_is(key, "syntax"))
        record->kind = json_text(arena, value);
    else if (slice_is(key, "no_crossref"))
        record->no_crossref = !word_is_among(value, "0 false null");
    else
        ARRAY_PUSH(arena, &parser->others, (Member){key, value});
}

/* Members with the same key keep the order in which they were written. */
static int member_order(const void *left_member, const void *right_member)
{
    const Member *left = left_member;
    const Member *right = right_member;
    int order = slice_compare(left->key, right->key);
    return order ? order : compare_numbers((uintptr_t)left->key.data, (uintptr_t)right->key.data);
}

/* Of a repeated key, the last wins. */
static Slice join_others(Arena *arena, Parser *parser, size_t room)
{
    if (parser->others.count == 0)
        return EMPTY_SLICE;
    ARRAY_SORT(&parser->others, member_order);
    Buffer object = buffer_on(arena);
    buffer_reserve(&object, room);
    buffer_append_byte(&object, '{');
    for (size_t i = 0; i < parser->others.count; i++) {
        const Member *member = &parser->others.items[i];
        if (i + 1 == parser->others.count || !slice_equal(member->key, member[1].key))
            json_append_member(&object, member->key, member->value);
    }
    buffer_append_byte(&object, '}');
    return buffer_slice(&object);
}

static bool read_members(Arena *arena, Slice object, Parser *parser)
{
    JsonWalk walk = json_members(object);
    Slice key;
    Slice value;
    while (json_next_member(&walk, &key, &value))
        take_member(arena, parser, key, value);
    parser->record->rest = join_others(arena, parser, object.length);
    return walk.is_whole && slice_trim(walk.rest).length == 0;
}

bool record_read_members(Arena *arena, Slice object, Record *record)
{
    return read_members(arena, object, &(Parser){.record = record});
}

const char *record_parse(Arena *arena, Slice line, Record *record)
{
    *record = (Record){0};
    Parser parser = {.record = record};
    if (!read_members(arena, line, &parser))
        return "it is not a JSON object";
    if (!parser.has_type)
        return "it has none of the keys \"source\", \"target\" and \"structured\"";
    if (!location_parse(parser.location, &record->at))
        return "its \"loc\" is neither LINE:COL nor LINE:COL-COL";
    if (record->sym.length == 0 || slice_contains(record->sym, '\n') ||
        slice_contains(record->sym, '\0'))
        return "its \"sym\" is missing, or is not one line of text";
    if (record->type == RECORD_TARGET && record->kind.length == 0)
        return "it is a target with no \"kind\"";
    return NULL;
}

Record *records_add(Arena *arena, RecordArray *records, Record record)
{
    Record *kept = ARENA_NEW(arena, Record);
    if (kept) {
        *kept = record;
        ARRAY_PUSH(arena, records, kept);
    }
    return kept;
}

BadLines records_parse(Arena *arena, Slice text, uint32_t platform, RecordArray *records)
{
    BadLines bad = {0};
    Slice line;
    for (size_t number = 1; slice_next(&text, '\n', &line); number++) {
        if (slice_trim(line).length == 0)
            continue;
        Record record;
        const char *cause = record_parse(arena, line, &record);
        record.platform = platform;
        if (!cause)
            records_add(arena, records, record);
        if (cause && bad.count < COUNT_OF(bad.first)) {
            bad.first[bad.count].number = number;
            bad.first[bad.count].cause = cause;
        }
        bad.count += cause != NULL;
    }
    return bad;
}

/* ---- Writing --------------------------------------------------------------------------------- */

void record_write_members(Buffer *out, const Record *record)
{
    if (record->type != RECORD_STRUCTURED || record->kind.length > 0) {
        json_append_key(out, record->type == RECORD_SOURCE ? "syntax" : "kind");
        json_append_text(out, record->kind);
    }
    if (record->pretty.length == 0)
        json_append_member(out, SLICE("pretty"), SLICE("\"\""));
    for (size_t i = 0; i < COUNT_OF(text_fields); i++)
        json_append_text_field(out, text_fields[i].key.data,
                               *(const Slice *)((const char *)record + text_fields[i].offset));
    if (record->no_crossref)
        json_append_number_field(out, "no_crossref", 1);
    if (record->rest.length > 2) {
        json_append_separator(out);
        buffer_append(out, (Slice){record->rest.data + 1, record->rest.length - 2});
    }
}

void record_write(Buffer *out, const Record *record)
{
    buffer_append(out, SLICE("{\"loc\":\""));
    buffer_append_decimal(out, record->at.line);
    buffer_append_byte(out, ':');
    buffer_append_decimal(out, record->at.start);
    if (record->at.end > record->at.start) {
        buffer_append_byte(out, '-');
        buffer_append_decimal(out, record->at.end);
    }
    buffer_append_byte(out, '"');
    json_append_number_field(out, type_keys[record->type], 1);
    record_write_members(out, record);
    buffer_append(out, SLICE("}\n"));
}

/* ---- Kinds and names ------------------------------------------------------------------------- */

Slice record_mention(Arena *arena, Slice kind, Slice pretty, Slice sym)
{
    Buffer json = buffer_on(arena);
    buffer_append_byte(&json, '{');
    json_append_text_field(&json, "kind", kind);
    json_append_text_field(&json, "pretty", pretty);
    json_append_text_field(&json, "sym", sym);
    buffer_append_byte(&json, '}');
    return buffer_slice(&json);
}

Role role_of(const Record *target)
{
    if (slice_is(target->kind, "use"))
        return ROLE_USE;
    if (word_is_among(target->kind, "def alias"))
        return ROLE_DEFINITION;
    if (word_is_among(target->kind, "decl forward"))
        return ROLE_DECLARATION;
    if (word_is_among(target->kind, "idl idlp ipc"))
        return ROLE_IDL;
    return slice_is(target->kind, "assign") ? ROLE_ASSIGNMENT : ROLE_USE;
}

static bool is_separator(char byte)
{
    return byte == ':' || byte == '.' || byte == '\0';
}

bool pretty_next(Slice *rest, Slice *identifier)
{
    while (rest->length > 0 && is_separator(*rest->data))
        *rest = slice_from(*rest, 1);
    Slice word = SLICE("operator");
    bool is_operator = slice_starts_with(*rest, word) && rest->length > word.length &&
                       !is_word_byte(rest->data[word.length]);
    /* What follows `operator` is no bracket, and after a space it is a type. */
    size_t length = is_operator && rest->data[word.length] == ' ' ? rest->length : 0;
    for (size_t depth = 0; length < rest->length; length++) {
        char byte = rest->data[length];
        if (depth == 0 && is_separator(byte))
            break;
        if (!is_operator && (byte == '<' || byte == '('))
            depth++;
        else if (depth > 0 && (byte == '>' || byte == ')'))
            depth--;
    }
    *identifier = slice_head(*rest, length);
    *rest = slice_from(*rest, length);
    return length > 0;
}

Slice pretty_last(Slice pretty)
{
    Slice last = EMPTY_SLICE;
    Slice identifier;
    while (pretty_next(&pretty, &identifier))
        last = identifier;
    return last;
}

Name pretty_name(Arena *arena, Slice pretty)
{
    Buffer name = buffer_on(arena);
    buffer_reserve(&name, pretty.length);
    Slice identifier;
    while (pretty_next(&pretty, &identifier))
        name_append(&name, identifier);
    return buffer_slice(&name);
}

void symbol_append(Buffer *out, Slice text, const char *kept)
{
    for (size_t i = 0; i < text.length; i++) {
        char byte = text.data[i];
        if (is_letter(byte) || is_digit(byte) || byte == '_' || (byte && strchr(kept, byte)))
            buffer_append_byte(out, byte);
        else
            buffer_format(out, "@%02X", (unsigned char)byte);
    }
}
