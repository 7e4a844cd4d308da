#include "describe/comments.h"

#include "base/name.h"
#include "input/lines.h"
#include "lang/comments/topics/lines.h"
#include "lang/comments/topics/topics.h"
#include "lang/shared/text.h"

/* How far a comment may be from its definition, in lines, and one of its words from the next, in
 * bytes. */
enum { FURTHEST_COMMENT = 300, FURTHEST_WORD = 400 };

Documentation documentation_of(const Source *source)
{
    Documentation documentation = {source, .topics = map_on(source->scratch)};
    documentation.lines = split_lines(source->scratch, source->text);
    Topics found = topics_read(source);
    for (size_t i = 0; i < found.topics.count; i++)
        map_add(&documentation.topics, found.topics.items[i].definition.comment);
    return documentation;
}

void documentation_add_link(Documentation *documentation, XrefSpan span)
{
    Slice text = slice_head(slice_from(line_at(&documentation->lines, span.line), span.column - 1),
                            span.length);
    if (text.length > 0)
        ARRAY_PUSH(documentation->source->scratch, &documentation->links, (DocLink){text, span});
}

/* A front end gives a comment as it is written, or without its markers. */
static Slice without_markers(const Source *source, Slice comment)
{
    Source alone = *source;
    alone.text = arena_copy(source->scratch, comment);
    CommentFinder finder = comments_of(&alone);
    Comment found;
    if (!finder.first_bytes[0] || !comments_next(&finder, &found) ||
        found.whole.data != alone.text.data)
        return comment;
    Buffer out = buffer_on(source->scratch);
    do {
        LineArray lines = {0};
        lines_read(&alone, &found, 1, &lines);
        for (size_t i = 0; i < lines.count; i++) {
            const Line *line = &lines.items[i];
            /* What is left of a marker such as `///<`. */
            bool trails = line->indent == 0 && slice_starts_with(line->text, SLICE("< "));
            buffer_format(&out, "%*s%.*s\n", line->text.length ? (int)line->indent : 0, "",
                          SLICE_ARGUMENTS(slice_from(line->text, trails)));
        }
    } while (comments_next(&finder, &found));
    return buffer_slice(&out);
}

static Slice without_quotes(Slice docstring)
{
    Slice inside = slice_from(docstring, is_one_of(docstring.data[0], "rRuU"));
    Slice quotes = slice_head(inside, 3);
    if ((!slice_is(quotes, "\"\"\"") && !slice_is(quotes, "'''")) || inside.length < 6 ||
        !slice_ends_with(inside, quotes))
        return docstring;
    return (Slice){inside.data + 3, inside.length - 6};
}

/* A copy as a Markup wants it. The first line often starts right after a marker, so only the others
 * say what the indent is. */
static Slice dedented(Arena *arena, Slice text)
{
    Slice line = EMPTY_SLICE;
    slice_next(&text, '\n', &line);
    Buffer out = buffer_on(arena);
    buffer_format(&out, "\n%.*s\n", SLICE_ARGUMENTS(slice_trim(line)));
    size_t indent = shared_indent(text);
    while (slice_next(&text, '\n', &line))
        buffer_format(&out, "%.*s\n", SLICE_ARGUMENTS(slice_from(line, indent)));
    return slice_from(buffer_slice(&out), 1);
}

static const char *find_near(const Documentation *documentation, uint32_t line, Slice wanted)
{
    for (uint32_t step = 0; step < 2 * FURTHEST_COMMENT; step++) {
        uint32_t number = step % 2 ? line + (step + 1) / 2 : line - step / 2;
        Slice text = slice_head(line_at(&documentation->lines, number), FURTHEST_WORD);
        const char *found = memmem(text.data, text.length, wanted.data, wanted.length);
        if (found)
            return found;
    }
    return NULL;
}

/* Where the comment's first words stand in the source, or NULL. */
static const char *locate(const Documentation *documentation, const XrefDefinition *definition,
                          Slice text)
{
    Slice source = documentation->source->text;
    if ((uintptr_t)definition->comment.data - (uintptr_t)source.data < source.length)
        return definition->comment.data;
    const char *start = skip_spaces(text.data);
    Slice opening = slice_trim(slice_between(start, line_end(start)));
    const char *found = NULL;
    /* The entry of a list has had its lines joined. */
    for (; !found && opening.length > 0; opening.length /= 2)
        found = find_near(documentation, definition->span.line, opening);
    return found;
}

/* The comment's words are among the source's, in order. Walking both finds each link's place. */
static void carry_links_over(const Documentation *documentation, const char *origin, Markup *markup)
{
    const char *limit = slice_end(documentation->source->text);
    for (const char *at = skip_spaces(markup->text.data); origin && *at; at = skip_spaces(at)) {
        Slice word = {at, strcspn(at, " \t\n\r\f\v")};
        at = slice_end(word);
        Slice near = slice_head(slice_between(origin, limit), word.length + FURTHEST_WORD);
        const char *found = memmem(near.data, near.length, word.data, word.length);
        if (!found)
            continue;
        origin = found + word.length;
        const DocLink *link = find_doc_link(&documentation->links, slice_between(found, origin));
        while (link) {
            Slice copy = {word.data + (link->text.data - found), link->text.length};
            if (strncmp(copy.data, link->text.data, copy.length) == 0)
                ARRAY_PUSH(markup->out.arena, &markup->links, (DocLink){copy, link->span});
            link = find_doc_link(&documentation->links, slice_between(link->text.data + 1, origin));
        }
    }
}

/* Where code is read, a comment with no header is a topic even if it is Javadoc or XML. */
static bool has_tags(Slice comment)
{
    return comment.data[0] == '@' || memmem(comment.data, comment.length, "\n@", 2) ||
           slice_starts_with(comment, SLICE("<summary>"));
}

Slice documentation_comment(const Documentation *documentation, const XrefDefinition *definition)
{
    const Source *source = documentation->source;
    Slice comment = definition->comment;
    bool is_topic = map_find(&documentation->topics, comment) != NULL;
    Markup markup = {
        .text = dedented(source->scratch,
                         is_topic ? comment : without_markers(source, without_quotes(comment))),
        .subject = name_last(definition->name),
        .takes_parameters = slice_contains(definition->prototype, '('),
        .out = buffer_on(source->scratch),
    };
    if (markup.text.length == 0)
        return EMPTY_SLICE;
    if (documentation->links.count > 0)
        carry_links_over(documentation, locate(documentation, definition, markup.text), &markup);
    (is_topic && !has_tags(comment) ? markup_topic : markup_tagged)(&markup);
    return slice_trim(buffer_slice(&markup.out));
}

Slice documentation_page(const Documentation *documentation)
{
    const Source *source = documentation->source;
    Markup markup = {source->text, documentation->links, .out = buffer_on(source->scratch)};
    markup_page(&markup);
    return buffer_slice(&markup.out);
}
