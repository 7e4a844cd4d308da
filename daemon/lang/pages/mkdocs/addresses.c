#include "lang/pages/mkdocs/addresses.h"

#include <md4c.h>

#include "base/unicode.h"
#include "lang/shared/files.h"
#include "lang/shared/spaces.h"
#include "lang/shared/text.h"

typedef struct {
    MkdocsPage *page;
    Slice text;
    LineCounter counter;
    bool in_heading;
    Buffer title;      /* of the heading, without its markup */
    Slice title_start; /* its first piece in the text */
} AddressReader;

/* md4c gives no positions, but what it does not make up points into the text. */
static bool is_in_text(const AddressReader *reader, Slice piece)
{
    return (uintptr_t)piece.data - (uintptr_t)reader->text.data < reader->text.length;
}

/* ---- Anchors --------------------------------------------------------------------------------- */

/* The ASCII that is left of a character without its accent, in lower case, or `?`. */
static char next_without_accent(Slice *text)
{
    enum { FIRST_BEYOND_ASCII = 0x80, A_WITH_GRAVE = 0xE0 };
    static const char latin[] = "aaaaaa?ceeeeiiii?nooooo??uuuuy?y";
    uint32_t character = utf8_next_folded(text);
    if (character < FIRST_BEYOND_ASCII)
        return (char)character;
    if (character - A_WITH_GRAVE < strlen(latin))
        return latin[character - A_WITH_GRAVE];
    return '?';
}

/* The anchor that Python-Markdown makes of a title. */
static Slice slug_of(Arena *arena, Slice title)
{
    Buffer kept = buffer_on(arena);
    while (title.length > 0) {
        char byte = next_without_accent(&title);
        if (is_word_byte(byte) || is_space(byte) || byte == '-')
            buffer_append_byte(&kept, byte);
    }
    Slice words = slice_trim(buffer_slice(&kept));
    Buffer slug = buffer_on(arena);
    for (size_t i = 0; i < words.length; i++) {
        if (is_word_byte(words.data[i]))
            buffer_append_byte(&slug, words.data[i]);
        else if (i == 0 || is_word_byte(words.data[i - 1]))
            buffer_append_byte(&slug, '-');
    }
    return buffer_slice(&slug);
}

static void add_anchor(AddressReader *reader, Slice anchor, Slice title, Slice place)
{
    MkdocsPage *page = reader->page;
    MapEntry *earlier = anchor.length > 0 ? map_add(&page->anchors, anchor) : NULL;
    if (!earlier)
        return;
    size_t repeats = earlier->number++;
    XrefDefinition definition = {
        .name = repeats ? arena_format(page->arena, "%.*s_%zu", SLICE_ARGUMENTS(anchor), repeats)
                        : anchor,
        .space = SPACE_FILE,
        .kind = SLICE("anchor"),
        .summary = title,
        .span = mkdocs_span(page, &reader->counter, place)};
    xref_add_definition(page->builder, &definition);
}

/* The `id` of a list of attributes, `{ #id .class }`, that starts at `open`. It may be empty. */
static Slice id_in_attributes(const char *open, const char *limit)
{
    const char *at = open + 1;
    while (at < limit && !is_one_of(*at, "{}#\n"))
        at++;
    if (at == limit || *at != '#' || !is_one_of(at[-1], "{: "))
        return EMPTY_SLICE;
    const char *end = ++at;
    while (end < limit && (is_word_byte(*end) || *end == '-'))
        end++;
    return end < limit && is_one_of(*end, " }") ? slice_between(at, end) : EMPTY_SLICE;
}

/* On the page itself, `{#id}` at the end of a line is a label of Doxygen's, and defined already. */
static bool is_label(const AddressReader *reader, Slice id)
{
    return id.length > 0 && id.data[-2] == '{' && *slice_end(id) == '}' &&
           at_line_end(skip_blanks(slice_end(id) + 1)) && reader->page->snippet_depth == 0;
}

static void add_heading(AddressReader *reader)
{
    Slice title = slice_trim(buffer_slice(&reader->title));
    if (!reader->title_start.data || slice_starts_with(title, SLICE(":::")))
        return;
    const char *open =
        slice_ends_with(title, SLICE("}")) ? memrchr(title.data, '{', title.length) : NULL;
    Slice id = EMPTY_SLICE;
    if (open && open > title.data && open[-1] == ' ') {
        id = id_in_attributes(open, slice_end(title));
        title = slice_trim(slice_between(title.data, open));
    }
    if (!is_label(reader, id))
        add_anchor(reader, id.length > 0 ? id : slug_of(reader->page->arena, title), title,
                   reader->title_start);
}

/* `[](){ #id }` is an anchor with no heading. md4c gives the braces as the text after a link. */
static void add_bare_anchor(AddressReader *reader, Slice piece)
{
    Slice before = slice_between(reader->text.data, piece.data);
    if (!slice_starts_with(piece, SLICE("{")) || !slice_ends_with(before, SLICE("[]()")))
        return;
    Slice id = id_in_attributes(piece.data, slice_end(reader->text));
    if (!is_label(reader, id))
        add_anchor(reader, id, EMPTY_SLICE, id);
}

/* ---- Links to files -------------------------------------------------------------------------- */

/* Undoes `%20` and its like. */
static Slice unquoted(Arena *arena, Slice address)
{
    enum { HEXADECIMAL = 16 };
    Buffer path = buffer_on(arena);
    for (size_t i = 0; i < address.length; i++) {
        char byte = address.data[i];
        if (byte == '%' && i + 2 < address.length) {
            char digits[] = {address.data[i + 1], address.data[i + 2], '\0'};
            char *end;
            long code = strtol(digits, &end, HEXADECIMAL);
            if (*end == '\0' && code > 0) {
                byte = (char)code;
                i += 2;
            }
        }
        buffer_append_byte(&path, byte);
    }
    return buffer_slice(&path);
}

static void add_file_link(AddressReader *reader, MD_ATTRIBUTE attribute)
{
    MkdocsPage *page = reader->page;
    Slice written = {attribute.text, 0};
    while (written.length < attribute.size && !is_one_of(attribute.text[written.length], "#?"))
        written.length++;
    if (written.length == 0 || slice_contains(written, ':') || path_is_absolute(written) ||
        !slice_contains(path_name(written), '.') || slice_ends_with(written, SLICE(".")))
        return;
    Slice path =
        path_resolve(page->arena, path_folder(page->source->path), unquoted(page->arena, written));
    if (!path_is_plain(path))
        return;
    if (slice_ends_with(path, SLICE(".md")) && is_in_text(reader, written)) {
        XrefReference link = file_reference(page->arena, path, EMPTY_SLICE);
        link.order = XREF_ABSOLUTE;
        link.text = written;
        link.span = mkdocs_span(page, &reader->counter, written);
        xref_add_reference(page->builder, &link);
        return;
    }
    /* A picture is no symbol, so the page takes it as an input, of which it shows only the path. */
    Slice content;
    if (source_read_input(page->source, path, &content) != INPUT_ABSENT)
        xref_add_input(page->builder, path, path);
}

/* ---- md4c's callbacks ------------------------------------------------------------------------ */

static int enter_block(MD_BLOCKTYPE type, void *detail, void *context)
{
    (void)detail;
    AddressReader *reader = context;
    reader->in_heading = type == MD_BLOCK_H;
    reader->title = buffer_on(reader->page->arena);
    reader->title_start = (Slice){0};
    return 0;
}

static int leave_block(MD_BLOCKTYPE type, void *detail, void *context)
{
    (void)detail;
    if (type == MD_BLOCK_H)
        add_heading(context);
    ((AddressReader *)context)->in_heading = false;
    return 0;
}

static int enter_span(MD_SPANTYPE type, void *detail, void *context)
{
    if (type == MD_SPAN_A)
        add_file_link(context, ((const MD_SPAN_A_DETAIL *)detail)->href);
    else if (type == MD_SPAN_IMG)
        add_file_link(context, ((const MD_SPAN_IMG_DETAIL *)detail)->src);
    return 0;
}

static int leave_span(MD_SPANTYPE type, void *detail, void *context)
{
    (void)type;
    (void)detail;
    (void)context;
    return 0;
}

static int take_text(MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *context)
{
    AddressReader *reader = context;
    Slice piece = {text, size};
    if ((type != MD_TEXT_NORMAL && type != MD_TEXT_CODE) || !is_in_text(reader, piece))
        return 0;
    if (reader->in_heading) {
        buffer_append(&reader->title, piece);
        reader->title_start = reader->title_start.data ? reader->title_start : piece;
    } else if (type == MD_TEXT_NORMAL) {
        add_bare_anchor(reader, piece);
    }
    return 0;
}

/* Markdown would take the last line of the YAML that may open a page for a heading. */
static Slice without_front_matter(Slice text)
{
    const char *close = text_starts_with(text.data, "---\n") ? strstr(text.data, "\n---") : NULL;
    return close ? slice_between(next_line(close + 1), slice_end(text)) : text;
}

void mkdocs_add_addresses(MkdocsPage *page, Slice text)
{
    AddressReader reader = {page, text, .counter = {text.data, 0, 1, 1}};
    MD_PARSER parser = {.flags = MD_FLAG_TABLES,
                        .enter_block = enter_block,
                        .leave_block = leave_block,
                        .enter_span = enter_span,
                        .leave_span = leave_span,
                        .text = take_text};
    Slice body = without_front_matter(text);
    page->arena->failed |= md_parse(body.data, (MD_SIZE)body.length, &parser, &reader) != 0;
}
