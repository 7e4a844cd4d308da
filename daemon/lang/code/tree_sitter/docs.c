#include "lang/code/tree_sitter/docs.h"

#include "lang/shared/text.h"

enum { LONGEST_PROTOTYPE = 500 };

/* ---- Comments -------------------------------------------------------------------------------- */

size_t comment_from(const Reader *reader, const char *position)
{
    return ARRAY_COUNT_BEFORE(&reader->comments, position, slice_starts_before);
}

size_t comments_before(const Reader *reader, const char *position, size_t *first)
{
    size_t end = comment_from(reader, position);
    for (*first = end; *first > 0; --*first) {
        Slice comment = reader->comments.items[*first - 1];
        if (skip_spaces(comment.data + comment.length) != position)
            break;
        position = comment.data;
    }
    return end;
}

void symbol_describe(Symbol *symbol, const Doc *doc, Slice comment)
{
    if (symbol && symbol->entity.definition.comment.length == 0)
        doc_describe(doc, comment, &symbol->entity.definition);
}

/* ---- Prototypes ------------------------------------------------------------------------------ */

/* One that was wrapped reads as if it had been written on one line. */
static void append_code(Buffer *line, char byte)
{
    char last = (char)(line->length > 0 ? line->data[line->length - 1] : '(');
    if (is_space(byte)) {
        if (last != ' ' && last != '(')
            buffer_append_byte(line, ' ');
        return;
    }
    if (byte == ')' && last == ' ')
        line->length -= line->length > 1 && line->data[line->length - 2] == ',' ? 2 : 1;
    buffer_append_byte(line, byte);
}

void symbol_set_prototype(Reader *reader, Symbol *symbol, const Node *node, const Node *end)
{
    if (!symbol)
        return;
    const char *limit = end ? end->text.data : node_end(node);
    size_t comment = comment_from(reader, node->text.data);
    Buffer line = buffer_on(reader->arena);
    for (const char *at = node->text.data; at < limit && line.length <= LONGEST_PROTOTYPE;) {
        if (comment < reader->comments.count && reader->comments.items[comment].data == at)
            at += reader->comments.items[comment++].length;
        else
            append_code(&line, *at++);
    }
    while (line.length > 0 && strchr(" ;:=,", line.data[line.length - 1]))
        line.length--;
    symbol->entity.definition.prototype = abbreviate(&line, LONGEST_PROTOTYPE);
}

/* ---- Links ----------------------------------------------------------------------------------- */

void use_doc_link(Reader *reader, const Doc *doc, DocLink link, LinkOrigin origin)
{
    Use *use = origin.object;
    Slice identifier;
    if (link.name.length == 0)
        return;
    /* A copy lies outside the source, so the identifiers are no links by themselves. */
    for (Name rest = arena_copy(reader->arena, link.name); name_next(&rest, &identifier);) {
        bool is_first = !use;
        use = use_member(reader, use, identifier,
                         rest.length > 0 ? origin.scope_spaces : link.spaces);
        use->scope = is_first ? origin.scope : NULL;
        use->type = XREF_TEXT;
    }
    if (use) {
        use->flags = link.flags;
        use_written_as(reader, use, doc_in_source(doc, reader->source, link.written));
    }
}
