#include "describe/markup.h"

#include "lang/shared/text.h"

static bool link_starts_before(const void *link, const void *position)
{
    return slice_starts_before(&((const DocLink *)link)->text, position);
}

const DocLink *find_doc_link(const DocLinkArray *links, Slice part)
{
    size_t low = ARRAY_COUNT_BEFORE(links, part.data, link_starts_before);
    bool is_inside = low < links->count && links->items[low].text.data < slice_end(part);
    return is_inside ? &links->items[low] : NULL;
}

size_t shared_indent(Slice lines)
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

void markup_close_link(Markup *markup, const DocLink *link)
{
    buffer_format(&markup->out, "](xref:%u:%u)", link->span.line, link->span.column);
}

void markup_plain(Markup *markup, Slice text)
{
    Buffer *out = &markup->out;
    for (size_t i = 0; i < text.length; i++) {
        char byte = text.data[i];
        bool starts_line = out->length == 0 || out->data[out->length - 1] == '\n';
        if (is_one_of(byte, "\\`*_[]<>&~|!") || (starts_line && is_one_of(byte, "#+-=")))
            buffer_append_byte(out, '\\');
        buffer_append_byte(out, (char)(byte == '\n' ? ' ' : byte));
    }
}

/* More backticks than `code` has in a row, and no fewer than `least`. */
static void append_fence(Buffer *out, Slice code, size_t least)
{
    size_t run = 0;
    for (size_t i = 0; i < code.length; i++) {
        run = code.data[i] == '`' ? run + 1 : 0;
        least = run >= least ? run + 1 : least;
    }
    while (least-- > 0)
        buffer_append_byte(out, '`');
}

void markup_code_span(Markup *markup, Slice code)
{
    if (slice_trim(code).length == 0)
        return;
    const char *padding = slice_contains(code, '`') ? " " : "";
    append_fence(&markup->out, code, 1);
    buffer_append_string(&markup->out, padding);
    buffer_append_collapsed(&markup->out, code);
    buffer_append_string(&markup->out, padding);
    append_fence(&markup->out, code, 1);
}

void markup_code_block(Markup *markup, Slice lines)
{
    Buffer *out = &markup->out;
    Slice filled = slice_trim(lines);
    if (filled.length == 0)
        return;
    const char *start = filled.data;
    while (start > lines.data && start[-1] != '\n')
        start--;
    lines = slice_between(start, slice_end(filled));

    size_t indent = shared_indent(lines);
    markup_break(markup);
    append_fence(out, lines, 3);
    Slice line;
    for (Slice rest = lines; slice_next(&rest, '\n', &line);)
        buffer_format(out, "\n%.*s", SLICE_ARGUMENTS(slice_from(line, indent)));
    buffer_append_byte(out, '\n');
    append_fence(out, lines, 3);
    markup_break(markup);
}

void markup_break(Markup *markup)
{
    while (markup->out.length > 0 && is_space(markup->out.data[markup->out.length - 1]))
        markup->out.length--;
    if (markup->out.length > 0)
        buffer_append_string(&markup->out, "\n\n");
}

void markup_begin_heading(Markup *markup)
{
    markup_break(markup);
    buffer_append_string(&markup->out, "#### ");
}

void markup_begin_term(Markup *markup, Slice term)
{
    markup_break(markup);
    buffer_append_string(&markup->out, "- ");
    markup_code_span(markup, term);
    buffer_append_string(&markup->out, " — ");
}

/* ---- Markdown files -------------------------------------------------------------------------- */

/* Writes up to the end of the link, and returns where that is. All before `done` is written. */
static const char *rewrite_link(Markup *markup, const char *done, const DocLink *link)
{
    Buffer *out = &markup->out;
    const char *end = slice_end(link->text);
    const char *close = end + (*end == '`');
    const char *open = link->text.data;
    while (open > done && !is_one_of(*open, *close == ']' ? "[\n" : "@\\\n"))
        open--;
    if (*open == '[' && *close == ']' && open > done && open[-1] == ']') {
        buffer_append(out, slice_between(done, open - 1)); /* [label][name] */
        end = close + 1;
    } else if (*open == '[' && *close == ']') {
        buffer_append(out, slice_between(done, close)); /* [`name`], [`name`][] */
        end = close + (text_starts_with(close, "][]") ? 3 : 1);
    } else {
        const char *label_end = text_starts_with(end, " \"") ? strpbrk(end + 2, "\"\n") : NULL;
        bool has_label = label_end && *label_end == '"'; /* @ref name "label" */
        buffer_append(out, slice_between(done, is_one_of(*open, "@\\") ? open : link->text.data));
        buffer_append_byte(out, '[');
        markup_plain(markup, has_label ? slice_between(end + 2, label_end) : link->text);
        end = has_label ? label_end + 1 : end;
    }
    markup_close_link(markup, link);
    return end;
}

void markup_page(Markup *markup)
{
    const char *done = markup->text.data;
    for (size_t i = 0; i < markup->links.count; i++) {
        if (markup->links.items[i].text.data >= done)
            done = rewrite_link(markup, done, &markup->links.items[i]);
    }
    buffer_append(&markup->out, slice_between(done, slice_end(markup->text)));
}
