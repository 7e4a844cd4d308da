#include "lang/pages/mkdocs/flat_yaml.h"

#include <yaml.h>

enum { DEEPEST_NESTING = 64 };

/* A record is its tag, its path, a NUL, its text and a NUL. */
typedef enum { TAG_SCALAR = '=', TAG_LIST = '[', TAG_ITEM = '-', TAG_UNKNOWN = '?' } RecordTag;

typedef struct {
    RecordTag tag;
    Slice path;
    Slice text;
} Record;

static void append_record(Buffer *out, Record record)
{
    buffer_append_byte(out, (char)record.tag);
    buffer_append(out, record.path);
    buffer_append_byte(out, '\0');
    buffer_append(out, record.text);
    buffer_append_byte(out, '\0');
}

static bool next_record(FlatYaml *rest, Record *record)
{
    Slice head;
    if (!slice_next(rest, '\0', &head))
        return false;
    *record = (Record){(RecordTag)head.data[0], .path = slice_from(head, 1)};
    return slice_next(rest, '\0', &record->text);
}

/* ---- Parsing --------------------------------------------------------------------------------- */

/* What is needed of one of libyaml's events. */
typedef struct {
    yaml_event_type_t type;
    Slice text;
    bool has_tag;
    bool is_null;
} Event;

typedef struct {
    yaml_parser_t parser;
    Arena *arena;
    Buffer records;
} Flattener;

/* The type is YAML_NO_EVENT after an error. */
static Event next_event(Flattener *flattener)
{
    yaml_event_t raw;
    if (!yaml_parser_parse(&flattener->parser, &raw))
        return (Event){.type = YAML_NO_EVENT};
    Event event = {.type = raw.type};
    if (raw.type == YAML_SCALAR_EVENT) {
        event.text = arena_copy(flattener->arena, slice_of((const char *)raw.data.scalar.value));
        event.has_tag = raw.data.scalar.tag != NULL;
        event.is_null = raw.data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
                        (event.text.length == 0 || word_is_among(event.text, "~ null Null NULL"));
    } else if (raw.type == YAML_SEQUENCE_START_EVENT) {
        event.has_tag = raw.data.sequence_start.tag != NULL;
    } else if (raw.type == YAML_MAPPING_START_EVENT) {
        event.has_tag = raw.data.mapping_start.tag != NULL;
    }
    yaml_event_delete(&raw);
    return event;
}

/* These three return false if the text is not YAML that can be flattened. */
static bool read_node(Flattener *flattener, Event event, Record place, unsigned depth);

static bool read_list(Flattener *flattener, Slice path, unsigned depth)
{
    append_record(&flattener->records, (Record){TAG_LIST, .path = path});
    for (Event item; (item = next_event(flattener)).type != YAML_SEQUENCE_END_EVENT;) {
        if (!read_node(flattener, item, (Record){TAG_ITEM, .path = path}, depth))
            return false;
    }
    return true;
}

static bool read_mapping(Flattener *flattener, Slice path, unsigned depth)
{
    Event key;
    while ((key = next_event(flattener)).type == YAML_SCALAR_EVENT) {
        Buffer below = buffer_on(flattener->arena);
        buffer_append(&below, path);
        /* `<<` merges another mapping into this one. */
        if (!slice_is(key.text, "<<")) {
            buffer_append_string(&below, path.length > 0 ? "." : "");
            buffer_append(&below, key.text);
        }
        Record place = {TAG_SCALAR, .path = buffer_slice(&below)};
        if (!read_node(flattener, next_event(flattener), place, depth))
            return false;
    }
    return key.type == YAML_MAPPING_END_EVENT;
}

/* `place` is the record that the node makes if it is a scalar, but for the text. */
static bool read_node(Flattener *flattener, Event event, Record place, unsigned depth)
{
    place.text = event.text;
    if (event.has_tag || event.type == YAML_ALIAS_EVENT)
        append_record(&flattener->records, (Record){TAG_UNKNOWN, .path = place.path});
    else if (event.type == YAML_SCALAR_EVENT && !event.is_null)
        append_record(&flattener->records, place);

    if (event.type == YAML_SEQUENCE_START_EVENT && depth < DEEPEST_NESTING)
        return read_list(flattener, place.path, depth + 1);
    if (event.type == YAML_MAPPING_START_EVENT && depth < DEEPEST_NESTING)
        return read_mapping(flattener, place.path, depth + 1);
    return event.type == YAML_SCALAR_EVENT || event.type == YAML_ALIAS_EVENT;
}

FlatYaml flat_yaml_parse(Arena *arena, Slice text)
{
    if (text.length == 0)
        return EMPTY_SLICE;
    Flattener flattener = {.arena = arena, .records = buffer_on(arena)};
    if (!yaml_parser_initialize(&flattener.parser)) {
        arena->failed = true;
        return EMPTY_SLICE;
    }
    yaml_parser_set_input_string(&flattener.parser, (const unsigned char *)text.data, text.length);
    Event event = next_event(&flattener);
    while (event.type == YAML_STREAM_START_EVENT || event.type == YAML_DOCUMENT_START_EVENT)
        event = next_event(&flattener);
    bool is_read = event.type == YAML_STREAM_END_EVENT ||
                   read_node(&flattener, event, (Record){.tag = TAG_SCALAR}, 0);
    arena->failed |= flattener.parser.error == YAML_MEMORY_ERROR;
    yaml_parser_delete(&flattener.parser);
    return is_read ? buffer_slice(&flattener.records) : flat_yaml_unknown();
}

FlatYaml flat_yaml_unknown(void)
{
    static const char record[] = {TAG_UNKNOWN, '\0', '\0'};
    return (Slice){record, sizeof record};
}

/* ---- Looking up ------------------------------------------------------------------------------ */

static bool is_at_or_below(Slice path, Slice above)
{
    return above.length == 0 || (slice_starts_with(path, above) &&
                                 (path.length == above.length || path.data[above.length] == '.'));
}

static bool may_hide(const Record *record, Slice path)
{
    return record->tag == TAG_UNKNOWN && is_at_or_below(path, record->path);
}

YamlValue flat_yaml_get(Arena *arena, FlatYaml yaml, Slice path)
{
    YamlValue value = {.kind = VALUE_ABSENT};
    bool is_hidden = false;
    for (Record record; next_record(&yaml, &record);) {
        is_hidden |= may_hide(&record, path);
        if (!slice_equal(record.path, path))
            continue;
        if (record.tag == TAG_UNKNOWN)
            return (YamlValue){.kind = VALUE_UNKNOWN};
        if (record.tag != TAG_ITEM) /* of a repeated key, the last counts */
            value = (YamlValue){.kind = record.tag == TAG_LIST ? VALUE_LIST : VALUE_SCALAR};
        if (record.tag != TAG_LIST)
            ARRAY_PUSH(arena, &value.items, record.text);
    }
    return is_hidden && value.kind == VALUE_ABSENT ? (YamlValue){.kind = VALUE_UNKNOWN} : value;
}

void flat_yaml_select(Buffer *selected, FlatYaml yaml, Slice path)
{
    for (Record record; next_record(&yaml, &record);) {
        if (is_at_or_below(record.path, path) || may_hide(&record, path))
            append_record(selected, record);
    }
}
