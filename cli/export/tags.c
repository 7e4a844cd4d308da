/* Tag files for editors: Vim's, in the extended format of ctags, and Emacs's. */
#include <limits.h>

#include "base/map.h"
#include "base/name.h"
#include "base/path.h"
#include "base/unicode.h"
#include "export/export.h"
#include "output/disk.h"

typedef struct {
    Session *session;
    Slice folder; /* of the tag file, which its paths start from */
    Buffer out;
    SliceArray lines; /* of Vim's, which are sorted at the end */
    Map scope_kinds;  /* from the name of a scope that another file defines to its kind */
} Tags;

static XrefStatus tags_open(Tags *tags, Session *session, const char *path)
{
    *tags = (Tags){session, .out = buffer_on(&session->arena)};
    tags->scope_kinds = map_on(&session->arena);
    Slice folder = path_folder(slice_of(path));
    const char *written = folder.length    ? arena_copy(&session->arena, folder).data
                          : path[0] == '/' ? "/"
                                           : ".";
    char real[PATH_MAX];
    if (!realpath(written, real))
        return FAIL_SYSTEM("cannot find the folder of %s", path);
    tags->folder = arena_copy(&session->arena, slice_of(real));
    return XREF_OK;
}

static Slice absolute_path(const Tags *tags, Arena *arena, Slice path)
{
    Slice root = slice_of(tags->session->root);
    return arena_format(arena, "%s/%.*s", root.length > 1 ? root.data : "", SLICE_ARGUMENTS(path));
}

static bool has_control_character(Slice text)
{
    while (text.length > 0) {
        uint32_t character = 0;
        size_t length = utf8_decode(text, &character);
        if (length > 0 && is_control_character(character))
            return true;
        text = slice_from(text, length ? length : 1);
    }
    return false;
}

/* Empty, after a warning, if a tag file cannot hold the name. */
static Slice path_in_tags(const Tags *tags, Arena *arena, Slice path)
{
    Slice absolute = absolute_path(tags, arena, path);
    Buffer relative = buffer_on(arena);
    Slice folder = slice_is(tags->folder, "/") ? EMPTY_SLICE : tags->folder;
    for (; !path_is_within(absolute, folder); folder = path_folder(folder))
        buffer_append_string(&relative, "../");
    buffer_append(&relative, slice_from(absolute, folder.length + 1));
    Slice result = buffer_slice(&relative);
    if (!has_control_character(result))
        return result;
    print_message("xrefctl: left out \"%s\": a tag file cannot hold a name with a tab, a line "
                  "break or another control character; rename it",
                  path.data);
    return EMPTY_SLICE;
}

/* A declaration is worth a jump only if nothing defines its symbol. */
static bool is_tagged(const XrefSymbol *symbol)
{
    return is_listed_symbol(symbol) && !has_control_character(symbol->symbol) &&
           (!symbol->is_declaration || symbol->is_global);
}

/* ---- Vim ------------------------------------------------------------------------------------- */

/* As in ctags, a backslash is doubled and a control character is written `\xNN`. */
static void append_field(Buffer *line, const char *key, Slice value)
{
    if (value.length == 0)
        return;
    Buffer text = buffer_on(line->arena);
    for (size_t i = 0; i < value.length; i++) {
        if (value.data[i] == '\\')
            buffer_append_byte(&text, '\\');
        buffer_append_byte(&text, (char)(is_space(value.data[i]) ? ' ' : value.data[i]));
    }
    buffer_format(line, "\t%s:", key);
    append_printable(line, buffer_slice(&text));
}

/* For a member that stands apart from its scope. ctags takes a scope that it has not seen for a
 * class, and so does this. */
static XrefStatus find_kind_elsewhere(Tags *tags, Arena *scratch, Slice scope, const char **kind)
{
    MapEntry *entry = map_add(&tags->scope_kinds, scope);
    if (!entry)
        return FAIL_NO_MEMORY();
    SymbolArray found = {0};
    XrefQuery query = {XREF_QUERY_DEFINITIONS, .name = scope};
    XrefStatus status =
        entry->pointer ? XREF_OK : load_symbols(tags->session->store, scratch, &query, &found);
    TRY(status == XREF_ABSENT || status == XREF_INVALID ? XREF_OK : status);
    for (size_t i = 0; i < found.count && !entry->pointer; i++) {
        if (slice_equal(found.items[i].symbol, scope) && is_listed_symbol(&found.items[i]))
            entry->pointer = (char *)arena_copy(&tags->session->arena, found.items[i].kind).data;
    }
    *kind = entry->pointer = entry->pointer ? entry->pointer : "class";
    return XREF_OK;
}

/* ctags gives a scope with its kind, as in `class:Shape`. `kinds` has those of this file. */
static XrefStatus describe_scope(Tags *tags, const Map *kinds, Slice name, Slice *scope)
{
    *scope = EMPTY_SLICE;
    if (name.length == 0)
        return XREF_OK;
    const MapEntry *entry = map_find(kinds, name);
    const char *kind = entry ? entry->pointer : NULL;
    if (!kind)
        TRY(find_kind_elsewhere(tags, kinds->arena, name, &kind));
    *scope = arena_format(kinds->arena, "%s:%.*s", kind, SLICE_ARGUMENTS(name));
    return XREF_OK;
}

static void add_vim_tag(Tags *tags, Buffer *line, Slice name, Slice path, const XrefSymbol *symbol,
                        Slice scope)
{
    line->length = 0;
    buffer_format(line, "%.*s\t%s\t%u;\"", SLICE_ARGUMENTS(name), path.data, symbol->span.line);
    append_field(line, "kind", symbol->kind);
    buffer_format(line, "\tline:%u", symbol->span.line);
    append_field(line, "scope", scope);
    append_field(line, "signature", symbol->prototype);
    buffer_append_byte(line, '\n');
    Arena *arena = &tags->session->arena;
    /* Vim would take a line that starts with `!_` for a header. */
    if (!slice_starts_with(name, SLICE("!_")))
        ARRAY_PUSH(arena, &tags->lines, arena_copy(arena, buffer_slice(line)));
}

static XrefStatus add_vim_tags(void *context, Arena *scratch, const XrefFile *file,
                               const SymbolArray *symbols)
{
    Tags *tags = context;
    Slice path = path_in_tags(tags, scratch, file->path);
    Buffer line = buffer_on(scratch);
    Map kinds = map_on(scratch);
    for (size_t i = 0; path.length > 0 && i < symbols->count; i++) {
        const XrefSymbol *symbol = &symbols->items[i];
        MapEntry *entry = symbol->is_alias ? NULL : map_add(&kinds, symbol->symbol);
        if (entry)
            entry->pointer = (char *)arena_copy(scratch, symbol->kind).data;
        if (!is_tagged(symbol))
            continue;
        Slice scope;
        TRY(describe_scope(tags, &kinds, symbol->enclosing, &scope));
        add_vim_tag(tags, &line, name_last(symbol->name), path, symbol, scope);
        if (name_is_qualified(symbol->name))
            add_vim_tag(tags, &line, symbol->symbol, path, symbol, scope);
    }
    return XREF_OK;
}

XrefStatus export_tags(Session *session, const char *path)
{
    Tags tags;
    TRY(tags_open(&tags, session, path));
    ARRAY_PUSH(&session->arena, &tags.lines, SLICE("!_TAG_FILE_FORMAT\t2\t/extended format/\n"));
    ARRAY_PUSH(&session->arena, &tags.lines, SLICE("!_TAG_FILE_SORTED\t1\t/by byte/\n"));
    ARRAY_PUSH(&session->arena, &tags.lines, SLICE("!_TAG_PROGRAM_NAME\txrefctl\t//\n"));
    TRY(visit_outlines(session, add_vim_tags, &tags));
    slices_sort_unique(&tags.lines);
    for (size_t i = 0; i < tags.lines.count; i++)
        buffer_append(&tags.out, tags.lines.items[i]);
    return export_save(session, path, buffer_slice(&tags.out));
}

/* ---- Emacs ----------------------------------------------------------------------------------- */

/* Emacs looks for the start of the line, up to the name, near the offset. That survives edits. */
static Slice pattern_for(Slice line, const XrefSymbol *symbol)
{
    Slice pattern = slice_head(line, (size_t)symbol->span.column - 1 + symbol->span.length);
    for (size_t i = 0; i < pattern.length; i++) {
        unsigned char byte = (unsigned char)pattern.data[i];
        if ((byte < ' ' && byte != '\t') || byte >= 0x7f)
            return slice_head(pattern, i);
    }
    return slice_head(pattern, 200);
}

static void append_emacs_tag(Buffer *section, Slice text, Slice rest, Slice name,
                             const XrefSymbol *symbol)
{
    buffer_append(section, pattern_for(rest, symbol));
    buffer_format(section, "\x7f%.*s\x01%u,", SLICE_ARGUMENTS(name), symbol->span.line);
    if (rest.length > 0)
        buffer_append_decimal(section, text.length - rest.length);
    buffer_append_byte(section, '\n');
}

static XrefStatus add_emacs_tags(void *context, Arena *scratch, const XrefFile *file,
                                 const SymbolArray *symbols)
{
    Tags *tags = context;
    Slice path = path_in_tags(tags, scratch, file->path);
    if (path.length == 0)
        return XREF_OK;
    /* Without the text, the line numbers still lead there. */
    Slice text;
    if (read_whole_file(scratch, absolute_path(tags, scratch, file->path).data, &text) != XREF_OK ||
        slice_contains(text, '\0'))
        text = EMPTY_SLICE;

    Buffer section = buffer_on(scratch);
    Slice rest = text;
    uint32_t line = 1;
    for (size_t i = 0; i < symbols->count; i++) {
        const XrefSymbol *symbol = &symbols->items[i];
        for (Slice passed; line < symbol->span.line && slice_next(&rest, '\n', &passed);)
            line++;
        if (!is_tagged(symbol))
            continue;
        append_emacs_tag(&section, text, rest, name_last(symbol->name), symbol);
        if (name_is_qualified(symbol->name))
            append_emacs_tag(&section, text, rest, symbol->symbol, symbol);
    }
    buffer_format(&tags->out, "\f\n%s,%zu\n", path.data, section.length);
    buffer_append(&tags->out, buffer_slice(&section));
    return XREF_OK;
}

XrefStatus export_etags(Session *session, const char *path)
{
    Tags tags;
    TRY(tags_open(&tags, session, path));
    TRY(visit_outlines(session, add_emacs_tags, &tags));
    return export_save(session, path, buffer_slice(&tags.out));
}
