/* The body of a Natural Docs topic, as Markdown. */
#include "describe/markup.h"
#include "lang/comments/topics/body.h"
#include "lang/comments/topics/links.h"
#include "lang/shared/text.h"

enum { LONGEST_EMPHASIS = 300 };

static void write_link(Markup *markup, const Link *link)
{
    const DocLink *resolved = find_doc_link(&markup->links, link->whole);
    if (!resolved && !link->is_address) {
        markup_plain(markup, link->whole);
        return;
    }
    buffer_append_byte(&markup->out, '[');
    markup_plain(markup, link->label);
    if (resolved) {
        markup_close_link(markup, resolved);
        return;
    }
    buffer_append_string(&markup->out, slice_contains(link->target, ':') ? "](<" : "](<mailto:");
    markup_plain(markup, link->target);
    buffer_append_string(&markup->out, ">)");
}

/* Where the emphasis that opens at `offset` closes, or 0. */
static size_t find_emphasis_end(Slice text, size_t offset)
{
    char sign = text.data[offset];
    if (!is_one_of(sign, "*_") || !markup_may_open(text, offset) ||
        is_one_of(text.data[offset + 1], "*_=") || (offset > 0 && text.data[offset - 1] == sign))
        return 0;
    for (size_t end = offset + 2; end < text.length && end < offset + LONGEST_EMPHASIS; end++) {
        if (text.data[end] == sign && markup_may_close(text, end))
            return end;
    }
    return 0;
}

static void write_text(Markup *markup, Slice text)
{
    size_t after_link = 0;
    Link link;
    bool has_link = links_next(text, &after_link, &link);
    size_t emphasis_end = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (has_link && text.data + i == link.whole.data) {
            write_link(markup, &link);
            i = after_link - 1;
            has_link = links_next(text, &after_link, &link);
            continue;
        }
        bool closes = emphasis_end > 0 && i == emphasis_end;
        bool is_inside = i < emphasis_end;
        if (!closes && !is_inside)
            emphasis_end = find_emphasis_end(text, i);
        if (!is_inside && emphasis_end > 0)
            buffer_append_string(&markup->out, text.data[i] == '*' ? "**" : "*");
        else if (is_inside && text.data[i] == '_' && text.data[emphasis_end] == '_')
            buffer_append_byte(&markup->out, ' ');
        else
            markup_plain(markup, (Slice){text.data + i, 1});
    }
}

/* Code stands between `(start code)` and `(end)`, or on lines that each begin with a sign. */
static void write_literal(Markup *markup, const Body *body, const Block *block, size_t *next)
{
    const Line *first = block->first_line;
    if (first == block->last_line && first->text.data[0] == '(') {
        write_text(markup, first->text);
    } else if (first->text.data[0] == '(') {
        Slice last = block->last_line->text;
        bool is_closed = last.length > 0 && last.data[0] == '(';
        markup_code_block(
            markup, slice_between(slice_end(first->text), is_closed ? last.data : slice_end(last)));
    } else {
        Buffer code = buffer_on(markup->out.arena);
        size_t at = (size_t)(first - body->lines);
        for (; at < body->line_count && is_one_of(body->lines[at].text.data[0], ">:|"); at++)
            buffer_format(&code, "%.*s\n", SLICE_ARGUMENTS(slice_from(body->lines[at].text, 1)));
        markup_code_block(markup, buffer_slice(&code));
        *next = at;
    }
}

void markup_topic(Markup *markup)
{
    LineArray lines = {0};
    Slice line;
    for (Slice rest = markup->text; slice_next(&rest, '\n', &line);) {
        Slice text = slice_trim(line);
        ARRAY_PUSH(markup->out.arena, &lines,
                   (Line){.text = text.length ? text : (Slice){slice_end(line), 0}});
    }
    Body body = {markup->text, lines.items, lines.count};
    size_t next = 0;
    Block block;
    while (body_next_block(&body, &next, &block)) {
        markup_break(markup);
        if (block.kind == BLOCK_HEADING)
            markup_begin_heading(markup);
        else if (block.kind == BLOCK_BULLET)
            buffer_append_string(&markup->out, "* ");
        else if (block.kind == BLOCK_ENTRY)
            markup_begin_term(markup, block.term);
        if (block.kind == BLOCK_LITERAL)
            write_literal(markup, &body, &block, &next);
        else
            write_text(markup, block.text);
    }
}
