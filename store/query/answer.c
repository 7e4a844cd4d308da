/* The fields of each kind of answer, stated once for JSON and for msgpack. */
#include "base/fields.h"
#include "base/name.h"

const char *xref_type_name(XrefType type)
{
    static const char *const names[XREF_TYPE_COUNT] = {
        [XREF_TEXT] = "text",     [XREF_USE] = "use",   [XREF_CALL] = "call",
        [XREF_ASSIGN] = "assign", [XREF_BASE] = "base", [XREF_INCLUDE] = "include",
        [XREF_IMPORT] = "import",
    };
    return (size_t)type < COUNT_OF(names) ? names[type] : NULL;
}

const char *xref_standing_name(XrefStanding standing)
{
    static const char *const names[] = {
        [XREF_POTENTIAL] = "potential",
        [XREF_OUTSCORED] = "outscored",
        [XREF_CURRENT] = "current",
        [XREF_AMBIGUOUS] = "ambiguous",
    };
    return (size_t)standing < COUNT_OF(names) ? names[standing] : NULL;
}

const char *xref_relation_name(XrefRelation relation)
{
    static const char *const names[] = {
        [XREF_SELF] = "self",
        [XREF_PARENT] = "parent",
        [XREF_CHILD] = "child",
    };
    return (size_t)relation < COUNT_OF(names) ? names[relation] : NULL;
}

const char *xref_visibility_name(XrefVisibility visibility)
{
    static const char *const names[] = {
        [XREF_VISIBLE_PUBLIC] = "public",
        [XREF_VISIBLE_PROTECTED] = "protected",
        [XREF_VISIBLE_PRIVATE] = "private",
    };
    return (size_t)visibility < COUNT_OF(names) ? names[visibility] : NULL;
}

/* Writes nothing if there are none. */
static void write_details_field(XrefWriter *writer, Slice details)
{
    if (details.length == 0)
        return;
    XrefDetail detail;
    size_t count = 0;
    for (Slice rest = details; xref_next_detail(&rest, &detail);)
        count++;
    write_key(writer, "details");
    writer->begin_map(writer, count);
    while (xref_next_detail(&details, &detail)) {
        writer->key(writer, detail.key);
        if (detail.kind == XREF_DETAIL_NUMBER)
            writer->number(writer, detail.number);
        else if (detail.kind == XREF_DETAIL_LIST || detail.kind == XREF_DETAIL_CALLERS)
            write_name(writer, detail.text);
        else
            writer->text(writer, detail.text);
    }
    writer->end_map(writer);
}

static void write_ordinal_field(XrefWriter *writer, const char *key, uint32_t ordinal)
{
    if (ordinal > 0)
        write_number_field(writer, key, ordinal);
    else
        write_text_field(writer, key, EMPTY_SLICE);
}

enum { POSITION_FIELDS = 3, APPEARANCE_FIELDS = 3 };

static void write_position(XrefWriter *writer, Slice file, XrefSpan span)
{
    write_text_field(writer, "file", file);
    write_ordinal_field(writer, "line", span.line);
    write_ordinal_field(writer, "col", span.column);
}

static void write_appearance(XrefWriter *writer, const XrefSymbol *symbol)
{
    write_text_field(writer, "kind", symbol->kind);
    write_text_field(writer, "prototype", symbol->prototype);
    write_text_field(writer, "summary", symbol->summary);
}

static void write_target_field(XrefWriter *writer, const char *key, const XrefSymbol *target)
{
    write_key(writer, key);
    if (!target) {
        writer->null(writer);
        return;
    }
    writer->begin_map(writer, 4 + APPEARANCE_FIELDS);
    write_text_field(writer, "symbol", target->symbol);
    write_name_field(writer, "parts", target->name);
    write_text_field(writer, "file", target->file);
    write_number_field(writer, "line", target->span.line);
    write_appearance(writer, target);
    writer->end_map(writer);
}

static void write_file(XrefWriter *writer, const XrefFile *file)
{
    writer->begin_map(writer, (file->is_indexed ? 4 : 2) + (file->md5.length ? 2 : 0) +
                                  (file->inputs.length > 0));
    write_text_field(writer, "file", file->path);
    if (file->is_indexed) {
        write_text_field(writer, "language", file->language);
        write_number_field(writer, "definitions", file->definition_count);
        write_number_field(writer, "links", file->link_count);
    } else {
        write_text_field(writer, "reason", file->skipped);
    }
    if (file->md5.length > 0) {
        write_text_field(writer, "md5", file->md5);
        write_name_field(writer, "paths", file->paths);
    }
    if (file->inputs.length > 0)
        write_name_field(writer, "inputs", file->inputs);
}

static void write_symbol(XrefWriter *writer, const XrefSymbol *symbol)
{
    size_t optional_fields = (symbol->depth >= 0) + symbol->is_alias +
                             (symbol->details.length > 0) + (symbol->identities.length > 0);
    writer->begin_map(writer, POSITION_FIELDS + APPEARANCE_FIELDS + 7 + optional_fields);
    write_position(writer, symbol->file, symbol->span);
    write_text_field(writer, "symbol", symbol->symbol);
    write_name_field(writer, "parts", symbol->name);
    write_appearance(writer, symbol);
    write_boolean_field(writer, "global", symbol->is_global);
    write_boolean_field(writer, "declaration", symbol->is_declaration);
    write_text_field(writer, "enclosing", symbol->enclosing);
    write_number_field(writer, "length", symbol->span.length);
    write_number_field(writer, "last_line", symbol->last_line);
    if (symbol->depth >= 0)
        write_number_field(writer, "depth", (uint64_t)symbol->depth);
    if (symbol->is_alias)
        write_target_field(writer, "origin", symbol->origin);
    if (symbol->identities.length > 0)
        write_name_field(writer, "raw_symbols", symbol->identities);
    write_details_field(writer, symbol->details);
}

static void write_link(XrefWriter *writer, const XrefLink *link)
{
    writer->begin_map(writer, POSITION_FIELDS + 8 + link->embeds + link->is_guessed +
                                  (link->details.length > 0) + (link->identities.length > 0));
    write_position(writer, link->file, link->span);
    write_text_field(writer, "type", slice_of(xref_type_name(link->type)));
    write_text_field(writer, "text", link->text);
    write_name_field(writer, "parts", link->name);
    write_name_field(writer, "scope", link->scope);
    write_target_field(writer, "target", link->target);
    write_boolean_field(writer, "ambiguous", link->is_ambiguous);
    write_text_field(writer, "enclosing", link->enclosing);
    write_number_field(writer, "length", link->span.length);
    if (link->is_guessed)
        write_boolean_field(writer, "guessed", true);
    if (link->embeds)
        write_boolean_field(writer, "embeds", true);
    if (link->identities.length > 0)
        write_name_field(writer, "raw_symbols", link->identities);
    write_details_field(writer, link->details);
}

static void write_interpretation(XrefWriter *writer, const XrefInterpretation *interpretation)
{
    writer->begin_map(writer, POSITION_FIELDS + 7);
    write_position(writer, interpretation->link->file, interpretation->link->span);
    write_text_field(writer, "text", interpretation->link->text);
    write_text_field(writer, "symbol", interpretation->symbol);
    write_name_field(writer, "parts", interpretation->name);
    write_number_field(writer, "score", interpretation->score);
    write_text_field(writer, "standing", slice_of(xref_standing_name(interpretation->standing)));
    write_text_field(writer, "reason", interpretation->reason);
    write_target_field(writer, "target", interpretation->target);
}

static void write_problem(XrefWriter *writer, const XrefProblem *problem)
{
    writer->begin_map(writer, POSITION_FIELDS + 1);
    write_position(writer, problem->file, problem->span);
    write_text_field(writer, "message", problem->message);
}

static const char *change_name(unsigned bit)
{
    return bit == XREF_CHANGED_SOURCE   ? "source"
           : bit == XREF_CHANGED_EMBEDS ? "embeds"
           : bit == XREF_CHANGED_LINKS  ? "links"
                                        : NULL;
}

/* As an array of the names of the bits that are set. */
static void write_bits_field(XrefWriter *writer, const char *key, unsigned bits,
                             const char *(*name_of)(unsigned bit))
{
    size_t count = 0;
    for (unsigned bit = 1; name_of(bit); bit <<= 1)
        count += (bits & bit) != 0;
    write_key(writer, key);
    writer->begin_array(writer, count);
    for (unsigned bit = 1; name_of(bit); bit <<= 1) {
        if (bits & bit)
            writer->text(writer, slice_of(name_of(bit)));
    }
    writer->end_array(writer);
}

static void write_lines_field(XrefWriter *writer, const char *key, Slice lines)
{
    size_t count = 0;
    Slice line;
    for (Slice rest = lines; slice_next(&rest, '\n', &line);)
        count++;
    write_key(writer, key);
    writer->begin_array(writer, count);
    while (slice_next(&lines, '\n', &line))
        writer->text(writer, line);
    writer->end_array(writer);
}

static void write_pending(XrefWriter *writer, const XrefPending *pending)
{
    writer->begin_map(writer, pending->reason_count > 0 ? 4 : 2);
    write_text_field(writer, "file", pending->file);
    write_boolean_field(writer, "removed", pending->is_removed);
    if (pending->reason_count == 0)
        return;
    write_key(writer, "why");
    writer->begin_array(writer, pending->reason_count);
    for (size_t i = 0; i < pending->reason_count; i++)
        writer->text(writer, pending->reasons[i]);
    writer->end_array(writer);
    write_bits_field(writer, "changes", pending->changes, change_name);
}

static void write_consumer(XrefWriter *writer, const XrefConsumer *consumer)
{
    writer->begin_map(writer, 4 + consumer->has_plain_links + (consumer->patterns.length > 0));
    write_text_field(writer, "consumer", consumer->name);
    write_bits_field(writer, "track", consumer->track, xref_track_name);
    if (consumer->has_plain_links)
        write_boolean_field(writer, "plain_links", true);
    if (consumer->patterns.length > 0)
        write_lines_field(writer, "match", consumer->patterns);
    write_number_field(writer, "pending", consumer->pending_count);
    write_number_field(writer, "removed", consumer->removed_count);
}

static void write_relative(XrefWriter *writer, const XrefRelative *relative)
{
    writer->begin_map(writer, 5);
    write_text_field(writer, "relation", slice_of(xref_relation_name(relative->relation)));
    write_number_field(writer, "depth", relative->depth);
    write_text_field(writer, "symbol", relative->name);
    write_target_field(writer, "target", relative->symbol);
    write_target_field(writer, "of", relative->of);
}

static void write_backlink(XrefWriter *writer, const XrefBacklink *backlink)
{
    writer->begin_map(writer, 4);
    write_text_field(writer, "file", backlink->file);
    write_name_field(writer, "enclosing_parts", backlink->enclosing);
    write_text_field(writer, "type", slice_of(xref_type_name(backlink->type)));
    write_target_field(writer, "target", backlink->target);
}

void xref_write_answer(XrefWriter *writer, const XrefAnswer *answer)
{
    switch (answer->kind) {
    case XREF_ANSWER_FILE:
        write_file(writer, answer->file);
        break;
    case XREF_ANSWER_SYMBOL:
        write_symbol(writer, answer->symbol);
        break;
    case XREF_ANSWER_LINK:
        write_link(writer, answer->link);
        break;
    case XREF_ANSWER_INTERPRETATION:
        write_interpretation(writer, answer->interpretation);
        break;
    case XREF_ANSWER_PROBLEM:
        write_problem(writer, answer->problem);
        break;
    case XREF_ANSWER_PENDING:
        write_pending(writer, answer->pending);
        break;
    case XREF_ANSWER_CONSUMER:
        write_consumer(writer, answer->consumer);
        break;
    case XREF_ANSWER_BACKLINK:
        write_backlink(writer, answer->backlink);
        break;
    case XREF_ANSWER_RELATIVE:
        write_relative(writer, answer->relative);
        break;
    }
    writer->end_map(writer);
}
