#include "lang/comments/topics/summary.h"

#include "base/buffer.h"
#include "lang/comments/topics/links.h"
#include "lang/shared/text.h"

/* The plain text is made in a copy of the marked text, where this stands for a dropped byte. */
enum { DROPPED = '\0' };

typedef struct {
    Slice text;
    char *plain;
    const char *bold;      /* the opener that waits for its closer, or NULL */
    const char *underline; /* likewise */
} Unmarker;

static char *plain_at(const Unmarker *unmarker, const char *at)
{
    return unmarker->plain + (at - unmarker->text.data);
}

static void drop_between(const Unmarker *unmarker, const char *start, const char *end)
{
    memset(plain_at(unmarker, start), DROPPED, (size_t)(end - start));
}

/* Underscores may stand for the spaces of an underlined phrase. */
static void space_out(const Unmarker *unmarker, Slice phrase)
{
    if (slice_contains(phrase, '<'))
        return;
    char *plain = plain_at(unmarker, phrase.data);
    for (size_t i = 0; i < phrase.length; i++) {
        if (plain[i] == '_')
            plain[i] = ' ';
    }
}

static void take_emphasis(Unmarker *unmarker, size_t offset)
{
    Slice text = unmarker->text;
    const char *at = text.data + offset;
    const char **opener = *at == '*' ? &unmarker->bold : &unmarker->underline;
    Slice rest = slice_from(text, offset + 1);
    /* Doubled, it is an operator or part of a name: **, __init__. */
    if ((offset > 0 && at[-1] == *at) || (rest.length > 0 && rest.data[0] == *at))
        return;
    if (*opener && markup_may_close(text, offset)) {
        drop_between(unmarker, *opener, *opener + 1);
        drop_between(unmarker, at, at + 1);
        if (*at == '_')
            space_out(unmarker, slice_between(*opener, at));
        *opener = NULL;
    } else if (markup_may_open(text, offset) && !slice_starts_with(rest, SLICE("="))) {
        *opener = at;
    }
}

/* The length of the text up to the end of a sentence whose stop is at `offset`, or 0. */
static size_t sentence_length(Slice text, size_t offset)
{
    if (offset + 1 == text.length || is_space(text.data[offset + 1]))
        return offset + 1;
    return is_one_of(text.data[offset + 1], ")\"'") ? offset + 2 : 0;
}

/* Drops the markup of the first sentence, and returns its length. */
static size_t unmark_sentence(Unmarker *unmarker)
{
    Slice text = unmarker->text;
    size_t length = 0;
    size_t after_link = 0;
    Link link;
    bool has_link = links_next(text, &after_link, &link);
    /* Emphasis that opens in the first sentence may close in a later one. */
    for (size_t i = 0; i < text.length && (!length || unmarker->bold || unmarker->underline); i++) {
        char byte = text.data[i];
        if (has_link && text.data + i == link.whole.data) {
            drop_between(unmarker, link.whole.data, link.label.data);
            drop_between(unmarker, slice_end(link.label), slice_end(link.whole));
            i = after_link - 1;
            has_link = links_next(text, &after_link, &link);
        } else if (byte == '*' || byte == '_') {
            take_emphasis(unmarker, i);
        } else if (!length && (byte == '.' || byte == '!' || byte == '?')) {
            length = sentence_length(text, i);
        }
    }
    return length ? length : text.length;
}

Slice summary_of_text(Arena *arena, Slice text)
{
    Buffer plain = buffer_on(arena);
    buffer_append(&plain, text);
    if (plain.length == 0)
        return EMPTY_SLICE;
    size_t length = unmark_sentence(&(Unmarker){.text = text, .plain = plain.data});

    plain.length = 0;
    for (size_t i = 0; i < length; i++) {
        char byte = (char)(is_space(plain.data[i]) ? ' ' : plain.data[i]);
        bool follows_space = plain.length == 0 || plain.data[plain.length - 1] == ' ';
        if (byte != DROPPED && !(byte == ' ' && follows_space))
            plain.data[plain.length++] = byte;
    }
    return slice_trim(buffer_slice(&plain));
}

Slice summary_of_body(Arena *arena, const Body *body)
{
    size_t next = 0;
    Block block;
    bool found = body_next_block(body, &next, &block);
    if (found && block.kind == BLOCK_HEADING)
        found = body_next_block(body, &next, &block);
    return found && block.kind == BLOCK_PARAGRAPH ? summary_of_text(arena, block.text)
                                                  : EMPTY_SLICE;
}

Slice summary_of_tagged(Arena *arena, const Body *body)
{
    Buffer text = buffer_on(arena);
    bool in_tag = false;
    for (size_t i = 0; i < body->line_count; i++) {
        Slice line = body->lines[i].text;
        if (line.length == 0 || line.data[0] == '@')
            break;
        for (const char *at = line.data; at < slice_end(line); at++) {
            if (text_starts_with(at, "</summary>"))
                return summary_of_text(arena, buffer_slice(&text));
            in_tag = in_tag || (at[0] == '<' && (is_letter(at[1]) || at[1] == '/'));
            if (!in_tag)
                buffer_append_byte(&text, *at);
            in_tag = in_tag && *at != '>';
        }
        buffer_append_byte(&text, ' ');
    }
    return summary_of_text(arena, buffer_slice(&text));
}
