#include "describe/markdown.h"

#include "base/buffer.h"
#include "lang/shared/text.h"

typedef struct {
    const Doc *doc;
    const LinkPlaceArray *resolved;
    Buffer out;
    Slice title; /* of the last section that was written */
} Writer;

/* ---- Text ------------------------------------------------------------------------------------ */

static bool is_at_line_start(const Buffer *out)
{
    return out->length == 0 || out->data[out->length - 1] == '\n';
}

/* Text that means just what it says, with one space for each run of white space. */
static void write_plain(Buffer *out, Slice text)
{
    for (size_t i = 0; i < text.length; i++) {
        char byte = text.data[i];
        if (is_one_of(byte, "\\`*_[]<>&~|!") || (is_at_line_start(out) && is_one_of(byte, "#+-=")))
            buffer_append_byte(out, '\\');
        if (!is_space(byte))
            buffer_append_byte(out, byte);
        else if (i == 0 || !is_space(text.data[i - 1]))
            buffer_append_byte(out, ' ');
    }
}

/* Text that is Markdown, less its indents. Comments are full of names such as `__len__` and
 * `List<int>`, whose symbols are escaped, though not in an address, which would end there. */
static void write_prose(Buffer *out, Slice text)
{
    const char *end = slice_end(text);
    bool in_address = false;
    for (const char *at = text.data; at < end; at++) {
        if (is_blank(*at) && is_at_line_start(out))
            continue;
        in_address = !is_space(*at) && (in_address || text_starts_with(at, "://"));
        bool is_special = *at == '_' || *at == '~' || (*at == '#' && is_at_line_start(out)) ||
                          (*at == '<' && !text_starts_with(at, "<http")) ||
                          (*at == '*' && is_word_byte(at[-1]) && is_word_byte(at[1]));
        if (is_special && !in_address && at[-1] != '\\')
            buffer_append_byte(out, '\\');
        while (*at == '\n' && out->length > 0 && is_blank(out->data[out->length - 1]))
            out->length--;
        buffer_append_byte(out, *at);
    }
}

/* More backticks than `code` has in a row, and no fewer than `least`. */
static void write_fence(Buffer *out, Slice code, size_t least)
{
    size_t run = 0;
    for (size_t i = 0; i < code.length; i++) {
        run = code.data[i] == '`' ? run + 1 : 0;
        least = run >= least ? run + 1 : least;
    }
    while (least-- > 0)
        buffer_append_byte(out, '`');
}

static void write_code_span(Buffer *out, Slice code)
{
    if (slice_trim(code).length == 0)
        return;
    const char *padding = slice_contains(code, '`') ? " " : "";
    write_fence(out, code, 1);
    buffer_append_string(out, padding);
    buffer_append_collapsed(out, code);
    buffer_append_string(out, padding);
    write_fence(out, code, 1);
}

/* ---- Inlines --------------------------------------------------------------------------------- */

static bool lies_before(const void *place, const void *offset)
{
    return ((const LinkPlace *)place)->offset < *(const size_t *)offset;
}

/* The first link of the inline that has a target, or NULL. */
static const LinkPlace *find_resolved(const Writer *writer, const DocInline *piece)
{
    Slice part = piece->definition.length > 0 ? piece->definition : piece->written;
    size_t offset = doc_offset(writer->doc, part.data);
    const LinkPlaceArray *resolved = writer->resolved;
    size_t index = ARRAY_COUNT_BEFORE(resolved, &offset, lies_before);
    bool is_inside =
        index < resolved->count && resolved->items[index].offset < offset + part.length;
    return is_inside && piece->label.length > 0 ? &resolved->items[index] : NULL;
}

static void write_label(Writer *writer, InlineKind kind, Slice label)
{
    Buffer *out = &writer->out;
    const char *stars = kind == INLINE_STRONG ? "**" : kind == INLINE_EMPHASIS ? "*" : "";
    buffer_append_string(out, stars);
    if (kind == INLINE_CODE)
        write_code_span(out, label);
    else if (kind >= INLINE_LINK && !writer->doc->is_plain_text)
        buffer_append_collapsed(out, label);
    else
        write_plain(out, label);
    buffer_append_string(out, label.length > 0 ? stars : "");
}

static void write_link(Writer *writer, const DocInline *piece, const LinkPlace *place)
{
    Buffer *out = &writer->out;
    buffer_append_byte(out, '[');
    write_label(writer, piece->kind, piece->label);
    if (place) {
        buffer_format(out, "](xref:%u:%u)", place->span.line, place->span.column);
        return;
    }
    bool is_mail = slice_contains(piece->address, '@') && !slice_contains(piece->address, ':');
    buffer_append_string(out, is_mail ? "](<mailto:" : "](<");
    write_plain(out, piece->address);
    buffer_append_string(out, ">)");
}

static void end_block(Buffer *out)
{
    while (out->length > 0 && is_space(out->data[out->length - 1]))
        out->length--;
    if (out->length > 0)
        buffer_append_string(out, "\n\n");
}

static void write_inline(Writer *writer, const DocInline *piece)
{
    const LinkPlace *place = find_resolved(writer, piece);
    if (place || piece->address.length > 0)
        write_link(writer, piece, place);
    else if (piece->kind == INLINE_BREAK)
        end_block(&writer->out);
    else if (piece->kind == INLINE_BULLET)
        buffer_append_string(&writer->out, "\n* ");
    else if (piece->kind < INLINE_HTML)
        write_label(writer, piece->kind, piece->label);
    else if (piece->kind == INLINE_HTML)
        write_prose(&writer->out, piece->written);
    else if (*piece->written.data == '<')
        write_plain(&writer->out, piece->written);
    else
        buffer_append_collapsed(&writer->out, piece->written);
}

static void write_text(Writer *writer, Slice text)
{
    const Doc *doc = writer->doc;
    void (*write_between)(Buffer *, Slice) = doc->is_plain_text ? write_plain : write_prose;
    const char *at = text.data;
    for (size_t i = doc_inline_from(doc, at);
         i < doc->inlines.count && doc->inlines.items[i].written.data < slice_end(text); i++) {
        const DocInline *piece = &doc->inlines.items[i];
        write_between(&writer->out, slice_between(at, piece->written.data));
        write_inline(writer, piece);
        at = slice_end(piece->written);
    }
    if (at < slice_end(text))
        write_between(&writer->out, slice_between(at, slice_end(text)));
}

/* ---- Blocks ---------------------------------------------------------------------------------- */

/* The indent that all but the blank lines have, in bytes. */
static size_t shared_indent(Slice lines)
{
    size_t indent = SIZE_MAX;
    Slice line;
    while (slice_next(&lines, '\n', &line)) {
        Slice text = slice_trim(line);
        if (text.length > 0 && (size_t)(text.data - line.data) < indent)
            indent = (size_t)(text.data - line.data);
    }
    return indent;
}

static void write_code_block(Writer *writer, Slice code)
{
    Buffer *out = &writer->out;
    code = slice_trim(code);
    if (code.length == 0)
        return;
    const char *start = code.data;
    while (start > writer->doc->text.data && is_blank(start[-1]))
        start--;
    code = slice_between(start, slice_end(code));

    size_t indent = shared_indent(code);
    write_fence(out, code, 3);
    Slice line;
    for (Slice rest = code; slice_next(&rest, '\n', &line);) {
        line = slice_between(line.data, slice_end(slice_trim(line)));
        buffer_format(out, "\n%.*s", SLICE_ARGUMENTS(slice_from(line, indent)));
    }
    buffer_append_byte(out, '\n');
    write_fence(out, code, 3);
}

static void begin_heading(Buffer *out, unsigned level)
{
    buffer_format(out, "%.*s ", (int)level, "######");
}

static void write_title(Writer *writer, Slice title)
{
    if (title.length == 0 || slice_equal(title, writer->title))
        return;
    writer->title = title;
    end_block(&writer->out);
    begin_heading(&writer->out, DOC_SECTION_LEVEL);
    if (is_letter(title.data[0]))
        buffer_append_byte(&writer->out, to_upper(title.data[0]));
    write_plain(&writer->out, slice_from(title, is_letter(title.data[0])));
    end_block(&writer->out);
}

/* Writes what stands before the text of a block. */
static void begin_block(Writer *writer, const DocBlock *block)
{
    Buffer *out = &writer->out;
    if (block->kind == DOC_HEADING) {
        begin_heading(out, block->level);
        writer->title = EMPTY_SLICE;
    } else if (block->kind == DOC_TERM) {
        buffer_append_string(out, "- ");
        write_code_span(out,
                        arena_format(out->arena, "%.*s%s%.*s", SLICE_ARGUMENTS(block->term),
                                     block->type.length ? ": " : "", SLICE_ARGUMENTS(block->type)));
        buffer_append_string(out, " — ");
    } else {
        buffer_append_string(out, block->level > 0 ? "   " : "");
        if (block->kind == DOC_ITEM)
            buffer_format(out, "%.*s ", SLICE_ARGUMENTS(block->term));
        write_code_span(out, block->type);
        buffer_append_string(out, block->type.length > 0 ? " " : "");
    }
}

static void write_block(Writer *writer, const DocBlock *block, bool follows_item)
{
    if (block->kind == DOC_HIDDEN)
        return;
    /* With a blank line between them, a list's items would each be a paragraph. */
    if (block->kind == DOC_ITEM && follows_item)
        buffer_append_byte(&writer->out, '\n');
    else
        end_block(&writer->out);
    write_title(writer, block->title);
    if (block->kind == DOC_CODE || block->kind == DOC_INDENTED) {
        write_code_block(writer, block->text);
    } else {
        begin_block(writer, block);
        write_text(writer, block->text);
    }
}

static Slice write_blocks(Writer *writer, size_t first, size_t end)
{
    const DocBlock *blocks = writer->doc->blocks.items;
    for (size_t i = first; i < end; i++)
        write_block(writer, &blocks[i], i > 0 && blocks[i - 1].kind == DOC_ITEM);
    return slice_trim(buffer_slice(&writer->out));
}

Slice markdown_of_comment(const Doc *doc, const LinkPlaceArray *resolved)
{
    return write_blocks(&(Writer){doc, resolved, .out = buffer_on(doc->arena)}, 0,
                        doc->blocks.count);
}

Slice markdown_of_entry(const Doc *doc, const LinkPlaceArray *resolved, size_t first, size_t end)
{
    DocBlock opening = doc->blocks.items[first];
    Writer writer = {doc, resolved, buffer_on(doc->arena), opening.title};
    opening.kind = opening.kind == DOC_TERM ? DOC_PARAGRAPH : opening.kind;
    opening.type = EMPTY_SLICE;
    write_block(&writer, &opening, false);
    return write_blocks(&writer, first + 1, end);
}

Slice markdown_of_page(const Source *source, const LinkPlaceArray *resolved)
{
    const Doc *doc = doc_find(source, source->text);
    Writer writer = {doc, resolved, .out = buffer_on(source->scratch)};
    const char *done = source->text.data;
    for (size_t i = 0; doc && i < doc->inlines.count; i++) {
        DocInline piece = doc->inlines.items[i];
        const LinkPlace *place = find_resolved(&writer, &piece);
        if (!place)
            continue;
        Slice written = doc_in_source(doc, source, piece.written);
        buffer_append(&writer.out, slice_between(done, written.data));
        piece.kind = piece.kind == INLINE_CODE ? INLINE_TEXT : piece.kind;
        write_link(&writer, &piece, place);
        done = slice_end(written);
    }
    buffer_append(&writer.out, slice_between(done, slice_end(source->text)));
    return buffer_slice(&writer.out);
}
