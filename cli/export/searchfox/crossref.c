#include "export/searchfox/crossref.h"

#include "base/error.h"
#include "base/map.h"
#include "base/unicode.h"
#include "protocol/records/record.h"

/* Lines are cut short, since the one line of a minified file would be repeated for each name in
 * it. */
enum { LONGEST_LINE = 1000, SORT_BUDGET = 16 << 20, FLUSH_SIZE = 1 << 16 };

/* A fact is a symbol, its section, and then the fields shown here, with a NUL between each two. */
typedef enum {
    ASSIGNMENTS = 'a', /* a hit: path, line, column, pretty name, text of the line */
    CONSUMES,          /* symbol, JSON */
    DECLARATIONS,
    DEFINITIONS,
    IDL,
    USES,
    META,          /* path, JSON */
    END,           /* key, symbol: "idlsym" and its kin */
    OVERRIDDEN_BY, /* symbol, JSON */
    SUBCLASSES,
} Section;

static const char *const section_keys[] = {
    "Assignments", "Consumes", "Declarations", "Definitions",  "IDL",
    "Uses",        NULL,       NULL,           "overriddenBy", "subclasses"};

static const Section section_of_role[] = {[ROLE_ASSIGNMENT] = ASSIGNMENTS,
                                          [ROLE_DECLARATION] = DECLARATIONS,
                                          [ROLE_DEFINITION] = DEFINITIONS,
                                          [ROLE_IDL] = IDL,
                                          [ROLE_USE] = USES};

Crossref crossref_in(const char *folder)
{
    uint64_t budget;
    if (!slice_to_number(slice_of(getenv("XREF_SORT_MEMORY")), &budget))
        budget = SORT_BUDGET;
    Sorter sorter = {.folder = folder, .budget = budget};
    return (Crossref){sorter, sorter, sorter};
}

void crossref_close(Crossref *crossref)
{
    sorter_close(&crossref->facts);
    sorter_close(&crossref->uses);
    sorter_close(&crossref->identifiers);
}

static XrefStatus add_fact(Sorter *sorter, Buffer *fact, Slice sym, Section section,
                           const Slice *fields, size_t count)
{
    fact->length = 0;
    buffer_append(fact, sym);
    buffer_append(fact, (Slice){(char[]){'\0', (char)section}, 2});
    for (size_t i = 0; i < count; i++) {
        buffer_append_byte(fact, '\0');
        buffer_append(fact, fields[i]);
    }
    return sorter_add(sorter, buffer_slice(fact));
}

static Slice take_field(Slice *fact)
{
    Slice field = EMPTY_SLICE;
    slice_next(fact, '\0', &field);
    return field;
}

/* ---- From records to facts ------------------------------------------------------------------- */

typedef struct {
    Crossref *crossref;
    Arena *arena;
    Slice path;
    SliceArray lines;
    Map named; /* the pairs of symbol and name that have their identifiers */
    Buffer fact;
} Gatherer;

static XrefStatus add_identifiers(Gatherer *gatherer, const Record *target)
{
    MapEntry *entry =
        map_add(&gatherer->named, name_join(gatherer->arena, target->sym, target->pretty));
    if (!entry || entry->number++ > 0 || is_digit(*target->sym.data) ||
        slice_contains(target->sym, ' ') || slice_contains(target->pretty, '\n'))
        return XREF_OK;
    Buffer *item = &gatherer->fact;
    const char *end = target->pretty.data + target->pretty.length;
    Slice part;
    for (Slice rest = target->pretty; pretty_next(&rest, &part);) {
        Slice line = arena_format(gatherer->arena, "%.*s %.*s", (int)(end - part.data), part.data,
                                  SLICE_ARGUMENTS(target->sym));
        item->length = 0;
        for (size_t i = 0; i < line.length; i++)
            buffer_append_byte(item, to_upper(line.data[i]));
        buffer_append_byte(item, '\0');
        buffer_append(item, line);
        TRY(sorter_add(&gatherer->crossref->identifiers, buffer_slice(item)));
    }
    return XREF_OK;
}

static XrefStatus add_target(Gatherer *gatherer, const Record *target)
{
    Crossref *crossref = gatherer->crossref;
    uint32_t number = target->at.line;
    Slice line = number > 0 && number <= gatherer->lines.count ? gatherer->lines.items[number - 1]
                                                               : EMPTY_SLICE;
    Slice hit[] = {gatherer->path, arena_format(gatherer->arena, "%010u", number),
                   arena_format(gatherer->arena, "%010u", target->at.start), target->pretty, line};
    Role role = role_of(target);
    TRY(add_fact(&crossref->facts, &gatherer->fact, target->sym, section_of_role[role], hit,
                 COUNT_OF(hit)));
    if ((role == ROLE_USE || role == ROLE_ASSIGNMENT) && target->contextsym.length > 0 &&
        !slice_contains(target->contextsym, '\n'))
        TRY(add_fact(&crossref->uses, &gatherer->fact, target->sym, USES, &target->contextsym, 1));
    return add_identifiers(gatherer, target);
}

static XrefStatus add_pair(Gatherer *gatherer, Slice sym, Section section, Slice first,
                           Slice second)
{
    if (sym.length == 0 || second.length == 0)
        return XREF_OK;
    return add_fact(&gatherer->crossref->facts, &gatherer->fact, sym, section,
                    (Slice[]){first, second}, 2);
}

static XrefStatus add_as_child(Gatherer *gatherer, const Record *child, Slice variant)
{
    static const struct {
        const char *key;
        Section section;
    } relations[] = {{"supers", SUBCLASSES}, {"overrides", OVERRIDDEN_BY}};
    for (size_t i = 0; i < COUNT_OF(relations); i++) {
        JsonWalk parents = json_items(json_field(variant, relations[i].key));
        for (Slice parent; json_next_item(&parents, &parent);)
            TRY(add_pair(gatherer, json_field_text(gatherer->arena, parent, "sym"),
                         relations[i].section, child->sym,
                         record_mention(gatherer->arena, EMPTY_SLICE, child->pretty, child->sym)));
    }
    return XREF_OK;
}

static XrefStatus add_structured(Gatherer *gatherer, const Record *structured)
{
    Arena *arena = gatherer->arena;
    Buffer meta = buffer_on(arena);
    buffer_append_byte(&meta, '{');
    record_write_members(&meta, structured);
    TRY(add_pair(gatherer, structured->sym, META, gatherer->path, buffer_slice(&meta)));
    Slice mention = record_mention(arena, structured->kind, structured->pretty, structured->sym);
    TRY(add_fact(&gatherer->crossref->uses, &gatherer->fact, structured->sym, CONSUMES, &mention,
                 1));

    TRY(add_as_child(gatherer, structured, structured->rest));
    JsonWalk variants = json_items(json_field(structured->rest, "variants"));
    for (Slice variant; json_next_item(&variants, &variant);)
        TRY(add_as_child(gatherer, structured, variant));
    if (!is_ipc_message(structured->kind, structured->rest))
        return XREF_OK;
    Slice sender = json_field_text(arena, structured->rest, "srcsym");
    Slice receiver = json_field_text(arena, structured->rest, "targetsym");
    TRY(add_pair(gatherer, sender, END, SLICE("idlsym"), structured->sym));
    TRY(add_pair(gatherer, sender, END, SLICE("targetsym"), receiver));
    TRY(add_pair(gatherer, receiver, END, SLICE("idlsym"), structured->sym));
    return add_pair(gatherer, receiver, END, SLICE("srcsym"), sender);
}

XrefStatus crossref_add(Crossref *crossref, Arena *scratch, Slice path, Slice text, Slice records)
{
    Gatherer gatherer = {crossref, scratch, path, .named = map_on(scratch),
                         .fact = buffer_on(scratch)};
    Slice line;
    while (slice_next(&text, '\n', &line)) {
        line = slice_head(slice_trim(line), LONGEST_LINE);
        ARRAY_PUSH(scratch, &gatherer.lines, slice_head(line, utf8_valid_length(line)));
    }
    while (slice_next(&records, '\n', &line)) {
        Record record;
        if (!record_parse(scratch, line, &record) && record.type != RECORD_SOURCE)
            TRY((record.type == RECORD_TARGET ? add_target : add_structured)(&gatherer, &record));
    }
    return arena_status(scratch);
}

/* ---- Consumes -------------------------------------------------------------------------------- */

typedef struct {
    Sorter *facts;
    Buffer sym; /* of the last structured record */
    Buffer mention;
    Buffer fact;
} Joiner;

static void set_text(Buffer *buffer, Slice text)
{
    buffer->length = 0;
    buffer_append(buffer, text);
}

static XrefStatus join_use(void *context, Slice item)
{
    Joiner *joiner = context;
    Slice sym = take_field(&item);
    bool is_structured = *take_field(&item).data == CONSUMES;
    bool is_known = slice_equal(sym, buffer_slice(&joiner->sym));
    if (is_structured && !is_known) {
        set_text(&joiner->sym, sym);
        set_text(&joiner->mention, item);
    }
    if (is_structured || !is_known)
        return XREF_OK;
    return add_fact(joiner->facts, &joiner->fact, item, CONSUMES,
                    (Slice[]){sym, buffer_slice(&joiner->mention)}, 2);
}

/* ---- From facts to files --------------------------------------------------------------------- */

typedef struct {
    FILE *symbols;
    FILE *jumps;
    Buffer out;
    Buffer sym;      /* whose entry is open, unless `section` is 0 */
    Section section; /* of the last fact */
    Buffer first;    /* the first field of the last fact */
    Buffer meta;     /* an object that is still open */
    Buffer jump;
    size_t definition_count;
} Writer;

static void flush(Buffer *out, FILE *file)
{
    if (out->length > 0)
        (void)fwrite(out->data, 1, out->length, file);
    out->length = 0;
}

static bool holds_hits(Section section)
{
    return section >= ASSIGNMENTS && section <= USES && section != CONSUMES;
}

static void close_path(Writer *writer)
{
    buffer_append_string(&writer->out, "],\"path\":");
    json_append_text(&writer->out, buffer_slice(&writer->first));
    buffer_append_byte(&writer->out, '}');
}

static void close_section(Writer *writer)
{
    Section section = writer->section;
    if (holds_hits(section))
        close_path(writer);
    if (section && section_keys[section - ASSIGNMENTS])
        buffer_append_byte(section > META ? &writer->meta : &writer->out, ']');
}

static void close_entry(Writer *writer)
{
    if (!writer->section)
        return;
    close_section(writer);
    if (writer->meta.length > 0) {
        buffer_append_string(&writer->out, ",\"meta\":");
        buffer_append(&writer->out, buffer_slice(&writer->meta));
        buffer_append_byte(&writer->out, '}');
    }
    buffer_append_string(&writer->out, "}\n");
    if (writer->definition_count == 1)
        flush(&writer->jump, writer->jumps);
    writer->section = 0;
    writer->meta.length = writer->definition_count = 0;
}

static void write_hit(Writer *writer, Slice path, Slice fields, bool is_first)
{
    Buffer *out = &writer->out;
    if (!is_first && !slice_equal(path, buffer_slice(&writer->first))) {
        close_path(writer);
        is_first = true;
    }
    json_append_separator(out);
    buffer_append_string(out, is_first ? "{\"lines\":[{\"line\":" : "{\"line\":");
    uint64_t line = 0;
    slice_to_number(take_field(&fields), &line);
    take_field(&fields);
    Slice pretty = take_field(&fields);
    json_append_text(out, fields);
    json_append_number_field(out, "lno", line);
    buffer_append_byte(out, '}');
    if (writer->section != DEFINITIONS || writer->definition_count++ > 0)
        return;
    Buffer *jump = &writer->jump;
    set_text(jump, SLICE("["));
    json_append_text(jump, buffer_slice(&writer->sym));
    buffer_append_byte(jump, ',');
    json_append_text(jump, path);
    buffer_format(jump, ",%llu,", (unsigned long long)line);
    json_append_text(jump, pretty);
    buffer_append_string(jump, "]\n");
}

/* If a symbol has several structured records, or is the end of several messages, the first is
 * used. */
static void write_fields(Writer *writer, Slice first, Slice fields, bool is_first)
{
    Buffer *meta = &writer->meta;
    if (holds_hits(writer->section)) {
        write_hit(writer, first, fields, is_first);
    } else if (writer->section == META) {
        if (is_first)
            set_text(meta, fields);
    } else if (writer->section == END) {
        if (json_field(buffer_slice(meta), first.data).length == 0)
            json_append_text_field(meta, first.data, fields);
    } else if (is_first || !slice_equal(first, buffer_slice(&writer->first))) {
        Buffer *list = writer->section > META ? meta : &writer->out;
        json_append_separator(list);
        buffer_append(list, fields);
    }
    set_text(&writer->first, first);
}

static XrefStatus write_fact(void *context, Slice fact)
{
    Writer *writer = context;
    Slice sym = take_field(&fact);
    Section section = (Section)*take_field(&fact).data;
    if (!slice_equal(sym, buffer_slice(&writer->sym))) {
        close_entry(writer);
        if (section >= META) /* a symbol needs a target to have an entry */
            return XREF_OK;
        set_text(&writer->sym, sym);
        buffer_format(&writer->out, "%.*s\n{", SLICE_ARGUMENTS(sym));
    }
    if (writer->out.length > FLUSH_SIZE) {
        /* The last byte stays, since it tells whether a comma is due. */
        char last = writer->out.data[--writer->out.length];
        flush(&writer->out, writer->symbols);
        buffer_append_byte(&writer->out, last);
    }
    bool is_first = section != writer->section;
    if (is_first) {
        close_section(writer);
        writer->section = section;
        Buffer *out = section >= META ? &writer->meta : &writer->out;
        buffer_append_string(out, section > META && out->length == 0 ? "{" : "");
        if (section_keys[section - ASSIGNMENTS])
            json_append_member(out, slice_of(section_keys[section - ASSIGNMENTS]), SLICE("["));
    }
    Slice first = take_field(&fact);
    write_fields(writer, first, fact, is_first);
    return arena_status(writer->out.arena);
}

XrefStatus crossref_write(Crossref *crossref, Arena *arena, FILE *symbols, FILE *jumps)
{
    Buffer empty = buffer_on(arena);
    TRY(sorter_drain(&crossref->uses, join_use, &(Joiner){&crossref->facts, empty, empty, empty}));
    Writer writer = {symbols, jumps, empty, empty, .first = empty, .meta = empty, .jump = empty};
    TRY(sorter_drain(&crossref->facts, write_fact, &writer));
    close_entry(&writer);
    flush(&writer.out, symbols);
    return arena_status(arena);
}

static XrefStatus write_identifier(void *file, Slice item)
{
    take_field(&item);
    (void)fprintf(file, "%.*s\n", SLICE_ARGUMENTS(item));
    return XREF_OK;
}

XrefStatus crossref_write_identifiers(Crossref *crossref, FILE *identifiers)
{
    return sorter_drain(&crossref->identifiers, write_identifier, identifiers);
}
