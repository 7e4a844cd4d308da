#include "lang/pages/mkdocs/snippets.h"

#include "base/hash.h"
#include "lang/shared/text.h"

/* ---- Finding them ---------------------------------------------------------------------------- */

/* Past the `--8<--` at `at`, which has any number of dashes, or NULL if there is none. */
static const char *skip_scissors(const char *at)
{
    size_t dashes = strspn(at, "-");
    if (dashes == 0 || !text_starts_with(at + dashes, "8<-"))
        return NULL;
    at += dashes + strlen("8<");
    return at + strspn(at, "-");
}

static Slice between_quotes(Slice text)
{
    if (text.length < 2 || !is_one_of(text.data[0], "\"'") || slice_end(text)[-1] != text.data[0])
        return EMPTY_SLICE;
    return slice_trim(slice_between(text.data + 1, slice_end(text) - 1));
}

bool snippet_next(SnippetScan *scan, Slice *written)
{
    while (*scan->line) {
        const char *at = skip_blanks(scan->line);
        const char *after = skip_scissors(at);
        Slice rest = slice_trim(slice_between(after ? after : at, line_end(at)));
        scan->line = next_line(at);
        if (after)
            scan->scissors = at + strspn(at, "-");
        if (after && rest.length == 0)
            scan->in_block = !scan->in_block;
        if (scan->in_block == (after != NULL))
            continue;
        *written = after ? between_quotes(rest) : rest;
        if (written->length > 0 && written->data[0] != ';')
            return true;
    }
    return false;
}

SliceArray snippets_appended(const MkdocsPage *page)
{
    return flat_yaml_get(page->arena, page->settings, SLICE(SNIPPETS_SETTINGS ".auto_append"))
        .items;
}

/* ---- Parts of a file ------------------------------------------------------------------------- */

/* Whether the line holds `--8<-- [edge:section]`, perhaps with spaces in the brackets. */
static bool marks_section(const char *line, const char *edge, Slice section)
{
    const char *scissors = memmem(line, (size_t)(line_end(line) - line), "-8<-", strlen("-8<-"));
    const char *at = scissors ? skip_blanks(skip_scissors(scissors)) : "";
    if (*at != '[' || !text_starts_with(skip_blanks(at + 1), edge))
        return false;
    at = skip_blanks(skip_blanks(at + 1) + strlen(edge));
    Slice name = slice_between(at, at + strcspn(at, "]\n"));
    return *at == ':' && slice_equal(slice_trim(slice_from(name, 1)), section);
}

static Slice section_of(Slice text, Slice section)
{
    const char *start = text.data;
    while (*start && !marks_section(start, "start", section))
        start = next_line(start);
    start = next_line(start);
    const char *end = start;
    while (*end && !marks_section(end, "end", section))
        end = next_line(end);
    return slice_between(start, end);
}

/* `3:10`, `3`, which runs to the end, or `:10`. Releases differ on numbers that count from the end,
 * so those choose everything. */
static Slice lines_of(Slice text, Slice range)
{
    Slice from = EMPTY_SLICE;
    slice_next(&range, ':', &from);
    uint64_t first = 1;
    uint64_t last = UINT64_MAX;
    if ((from.length > 0 && !slice_to_number(from, &first)) ||
        (range.length > 0 && !slice_to_number(range, &last)))
        return text;
    const char *start = text.data;
    uint64_t number = 1;
    for (; *start && number < first; number++)
        start = next_line(start);
    const char *end = start;
    for (; *end && number <= last; number++)
        end = next_line(end);
    return slice_between(start, end);
}

static Slice part_of(Arena *arena, Slice text, Slice selection)
{
    if (selection.length == 0)
        return text;
    if (is_letter(selection.data[0]))
        return arena_copy(arena, section_of(text, selection));
    Buffer lines = buffer_on(arena);
    for (Slice range; slice_next(&selection, ',', &range);)
        buffer_append(&lines, lines_of(text, range));
    return arena_copy(arena, buffer_slice(&lines));
}

/* ---- Including them -------------------------------------------------------------------------- */

typedef struct {
    MkdocsPage *page;
    Slice file;
    Slice selection;
    bool is_prose;
    SliceArray texts;
} Inclusion;

/* Returns whether there is such a file. */
static bool include_from(Inclusion *inclusion, Slice folder)
{
    MkdocsPage *page = inclusion->page;
    Slice path = path_is_absolute(inclusion->file)
                     ? inclusion->file
                     : path_resolve(page->arena, folder, inclusion->file);
    Slice content;
    InputKind kind = source_read_input(page->source, path, &content);
    if (kind == INPUT_ABSENT)
        return false;
    uint64_t key = hash_with(hash_with(inclusion->is_prose, path), inclusion->selection);
    MapEntry *included = map_add(&page->snippets, MAP_KEY(key));
    if (!included || included->number++ > 0)
        return true;
    if (kind == INPUT_TEXT && content.length > 0) {
        content = part_of(page->arena, content, inclusion->selection);
        ARRAY_PUSH(page->arena, &inclusion->texts, content);
    }
    xref_add_input(page->builder, path, content);
    return true;
}

/* The first base that has the file wins. A base may also be the file itself. */
static void include_from_bases(Inclusion *inclusion, Slice working_folder, SliceArray bases)
{
    for (size_t i = 0; i < bases.count; i++) {
        Slice base = path_resolve(inclusion->page->arena, working_folder, bases.items[i]);
        bool is_file = slice_equal(path_name(base), inclusion->file);
        if (include_from(inclusion, is_file ? path_folder(base) : base))
            return;
    }
}

SliceArray snippet_include(MkdocsPage *page, Slice written, bool is_prose)
{
    Inclusion inclusion = {page, .selection = written, .is_prose = is_prose};
    slice_next(&inclusion.selection, ':', &inclusion.file);
    if (inclusion.file.length == 0 || slice_starts_with(inclusion.selection, SLICE("//")))
        return inclusion.texts; /* a URL */

    YamlValue bases =
        flat_yaml_get(page->arena, page->settings, SLICE(SNIPPETS_SETTINGS ".base_path"));
    if (bases.kind == VALUE_UNKNOWN) {
        for (Slice folder = page->source->path; folder.length > 0;) {
            folder = path_folder(folder);
            include_from(&inclusion, folder);
        }
        return inclusion.texts;
    }
    if (bases.kind == VALUE_ABSENT)
        ARRAY_PUSH(page->arena, &bases.items, SLICE("."));
    /* A base starts from the folder that MkDocs is run in, which is likely one of these. */
    include_from_bases(&inclusion, page->site_folder, bases.items);
    if (page->site_folder.length > 0)
        include_from_bases(&inclusion, EMPTY_SLICE, bases.items);
    return inclusion.texts;
}
