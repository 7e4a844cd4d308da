#include "analysis/receiver.h"

enum { FARTHEST_RECORD = 64 };

/* From the likes of "const class ui::View<int> *". */
static Name class_in_type(Arena *arena, Slice type)
{
    Slice word;
    while (slice_next(&type, ' ', &word)) {
        if (word_is_among(word, "const volatile class struct"))
            continue;
        const char *arguments = memchr(word.data, '<', word.length);
        return pretty_name(arena, arguments ? slice_between(word.data, arguments) : word);
    }
    return EMPTY_SLICE;
}

/* The type of the variable or field that is written up to the column `end`. */
static Name class_ending_at(Arena *arena, const RecordArray *records, size_t index, size_t end)
{
    uint32_t line = records->items[index]->at.line;
    for (size_t back = 1; back <= index && back <= FARTHEST_RECORD; back++) {
        const Record *record = records->items[index - back];
        if (record->type == RECORD_SOURCE && record->at.line == line && record->at.end == end &&
            record->type_name.length > 0)
            return class_in_type(arena, record->type_name);
    }
    return EMPTY_SLICE;
}

Name receiver_of(Arena *arena, const LoadedRecords *loaded, size_t index)
{
    const Record *call = loaded->records.items[index];
    Slice before = slice_head(line_at(&loaded->lines, call->at.line), call->at.start);
    if (slice_ends_with(before, SLICE("::")))
        return pretty_name(arena, call->pretty);
    Slice stated = json_field_text(arena, call->rest, "receiver");
    if (stated.length > 0)
        return pretty_name(arena, stated);

    size_t access = slice_ends_with(before, SLICE("->")) ? 2 : slice_ends_with(before, SLICE("."));
    Slice trimmed = slice_trim(before);
    if (access == 0 && (trimmed.length == 0 || strchr(".>", trimmed.data[trimmed.length - 1])))
        return EMPTY_SLICE; /* the receiver may stand apart, or on the line above */
    Name stored = access ? class_ending_at(arena, &loaded->records, index, before.length - access)
                         : EMPTY_SLICE;
    bool is_on_this =
        access == 0 || (stored.length == 0 && slice_ends_with(before, SLICE("this->")));
    return is_on_this ? name_parent(pretty_name(arena, call->context)) : stored;
}
