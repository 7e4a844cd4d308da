/* JSDoc and TSDoc comments. */
#include "lang/code/javascript/specifiers.h"
#include "lang/code/javascript/walk.h"
#include "lang/comments/doxygen/doxygen.h"
#include "lang/shared/text.h"

typedef struct {
    Reader *reader;
    Slice comment;
    Doc doc; /* its text lies as the comment does */
    Scope *scope;
    Use *owner; /* the class around it, or the one that it describes */
    bool has_subject;
} Note;

static const char builtin_globals[] =
    "AbortController AbortSignal Array ArrayBuffer AsyncIterable AsyncIterator BigInt Blob Boolean "
    "Buffer DataView Date Document Element Error Event EventTarget File FormData Function "
    "Generator "
    "HTMLElement Headers Intl Iterable Iterator JSON Map Math Node Number Object Partial Promise "
    "PromiseLike Proxy RangeError ReadableStream Record Reflect RegExp Request Response Set String "
    "Symbol SyntaxError TypeError URL URLSearchParams Uint8Array WeakMap WeakSet WebSocket Window "
    "Worker XMLHttpRequest clearInterval clearTimeout console document fetch null "
    "requestAnimationFrame setInterval setTimeout undefined";

static bool is_doc_comment(Slice comment)
{
    return comment.length > strlen("/***/") && slice_starts_with(comment, SLICE("/**")) &&
           comment.data[3] != '*';
}

static Slice in_source(const Note *note, const char *start, const char *end)
{
    return (Slice){note->comment.data + (start - note->doc.text.data), (size_t)(end - start)};
}

/* ---- Links ----------------------------------------------------------------------------------- */

static bool is_identifier_byte(char byte)
{
    return is_name_byte(byte) || byte == '$';
}

/* Reads `a.b#c~d` into `name`, and returns its end. */
static const char *read_path(const char *cursor, Buffer *name)
{
    for (;;) {
        const char *end = cursor;
        while (is_identifier_byte(*end))
            end++;
        if (!slice_is(slice_between(cursor, end), "prototype"))
            name_append(name, slice_between(cursor, end));
        if (end == cursor || !*end || !strchr(".#~", *end) || !is_identifier_byte(end[1]))
            return end;
        cursor = end + 1;
    }
}

/* `module:ui/shape~Shape` names a module as its own `@module` tag does, so only the rest is used.
 */
static const char *skip_module(const char *cursor)
{
    if (!text_starts_with(cursor, "module:"))
        return cursor;
    cursor += strcspn(cursor, ".#~|} \n");
    return cursor + (*cursor && strchr(".#~", *cursor));
}

/* Returns the link, or NULL if `start` is an address or no name. */
static Use *add_link(Note *note, const char *start, const char **end)
{
    Reader *reader = note->reader;
    Buffer name = buffer_on(reader->arena);
    const char *path = skip_module(start);
    bool is_member = *path == '#' || text_starts_with(path, "this.");
    *end = read_path(path + (*path == '#' ? 1 : is_member ? strlen("this.") : 0), &name);
    if (name.length == 0 || is_digit(name.data[0]) || (**end && strchr(":/-!", **end)) ||
        (is_member && !note->owner))
        return NULL;
    DocLink link = {
        .written = in_source(note, start, *end),
        .name = buffer_slice(&name),
        .scope = note->scope,
        .object = is_member ? note->owner : NULL,
        .spaces = JS_NAMES | XREF_SPACE_BIT(XREF_SPACE_TOPIC),
        .scope_spaces = JS_NAMES,
    };
    /* A comment that describes no symbol may well name the locals around it. */
    if (!word_is_among(word_from(path), builtin_globals))
        link.flags = XREF_ANY_MODULE | (note->has_subject ? XREF_EXPLICIT : 0);
    return use_doc_link(reader, link);
}

/* `@see Shape` is a link, and `@see the manual` is none. */
static const char *read_see(Note *note, const char *cursor)
{
    const char *end = cursor = skip_blanks(cursor);
    Use *link = add_link(note, cursor, &end);
    const char *next = skip_blanks(end + (text_starts_with(end, "()") ? 2 : 0));
    if (link && !at_line_end(next) && *next != ',' && *next != '@')
        link->flags = (link->flags & ~(unsigned)XREF_EXPLICIT) | XREF_TENTATIVE;
    if (link && link->flags & XREF_TENTATIVE && !link->object && to_lower(*cursor) == *cursor &&
        is_letter(*next))
        use_unlinked(link);
    return end;
}

static void read_links(Note *note)
{
    for (const char *cursor = note->doc.text.data; (cursor = strchr(cursor, '@'));) {
        Slice tag = word_from(cursor + 1);
        bool is_inline = cursor[-1] == '{' && cursor[-2] != '`';
        bool is_block = is_space(cursor[-1]);
        cursor = tag.data + tag.length;
        if (is_inline && word_is_among(tag, "link linkcode linkplain inheritDoc"))
            add_link(note, skip_gap(cursor), &cursor);
        else if (is_block && slice_is(tag, "see"))
            cursor = read_see(note, cursor);
    }
}

/* ---- Summaries and subjects ------------------------------------------------------------------ */

/* What follows the first of these block tags, or NULL. */
static const char *after_tag(const Note *note, const char *tags)
{
    for (const char *cursor = note->doc.text.data; (cursor = strchr(cursor, '@')); cursor++) {
        Slice tag = word_from(cursor + 1);
        if (is_space(cursor[-1]) && word_is_among(tag, tags))
            return tag.data + tag.length;
    }
    return NULL;
}

static Slice summary_of(Note *note)
{
    const char *tagged = after_tag(note, "description desc classdesc file fileoverview overview");
    if (*note->doc.prose == '@' && tagged)
        note->doc.prose = tagged;
    else if (text_starts_with(note->doc.prose, "@example"))
        return EMPTY_SLICE;
    return doc_summary(&note->doc);
}

static Note open_note(Reader *reader, size_t index)
{
    Note note = {reader, reader->comments.items[index],
                 doc_read(reader->arena, reader->comments.items[index]), .scope = reader->scope};
    doc_settle_heading(&note.doc, false);
    note.doc.is_kernel_doc = false;
    script_of(reader)->is_comment_read[index] = true;
    return note;
}

/* `@typedef {Object} Options` and `@callback Listener` declare a type that only comments use. */
static Symbol *declare_type(Note *note)
{
    const char *cursor = after_tag(note, "typedef callback");
    if (!cursor)
        return NULL;
    cursor = skip_blanks(cursor);
    for (unsigned depth = 0; *cursor && (depth > 0 || *cursor == '{'); cursor++)
        depth += *cursor == '{' ? 1 : *cursor == '}' ? -1U : 0;
    cursor = skip_gap(cursor);
    Reader *reader = note->reader;
    Slice name = in_source(note, cursor, skip_name(cursor));
    Symbol *symbol =
        declare(reader, script_of(reader)->top, name, (Sort){"type", JS_TYPE, 0}, NULL)->symbol;
    if (symbol)
        symbol->entity.definition.flags &= ~(unsigned)XREF_PRIVATE;
    return symbol;
}

static bool is_about_another(const Note *note)
{
    return after_tag(
        note, "file fileoverview overview module packageDocumentation license typedef callback");
}

/* A comment stands before the whole statement, and before any decorators. */
static const char *start_of_subject(const Node *node)
{
    while (node->parent && (node_is(node->parent, "export_statement") ||
                            node_is(node->parent, "ambient_declaration") ||
                            node_is(node->parent, "expression_statement")))
        node = node->parent;
    const char *start = node->text.data;
    for (node = node->previous; node_is(node, "decorator"); node = node->previous)
        start = node->text.data;
    return start;
}

/* The class, or the like, whose members a comment can name by themselves. NULL if there is none. */
static Use *owner_for(Reader *reader, const XrefDefinition *subject)
{
    if (subject->space == JS_BOTH || subject->space == JS_TYPE)
        return use_scope(reader, subject->name);
    bool is_member = subject->enclosing.length > 0 &&
                     slice_equal(subject->enclosing, name_parent(subject->name));
    return is_member ? use_scope(reader, subject->enclosing) : NULL;
}

void js_document(Reader *reader, Symbol *symbol, const Node *node)
{
    Script *script = script_of(reader);
    size_t first;
    size_t index = comments_before(reader, start_of_subject(node), &first);
    /* Linters' line comments may lie between. */
    while (index > first && slice_starts_with(reader->comments.items[index - 1], SLICE("//")))
        index--;
    if (index-- == first || !is_doc_comment(reader->comments.items[index]) ||
        script->is_comment_read[index])
        return;
    Note note = open_note(reader, index);
    if (is_about_another(&note)) {
        script->is_comment_read[index] = false;
        return;
    }
    symbol_describe(symbol, summary_of(&note), note.comment);

    Scope *outer = reader->scope;
    if (script->function && script->function_start >= node->text.data)
        reader->scope = script->function;
    note.scope = scope_open(reader, SCOPE_BLOCK);
    reader->scope = outer;
    note.owner = symbol ? owner_for(reader, &symbol->entity.definition) : NULL;
    scope_add_fallback(reader, note.scope, note.owner, XREF_ALL_SPACES);
    note.has_subject = true;
    Name enclosing = reader_enter(reader, symbol);
    read_links(&note);
    reader->enclosing = enclosing;
}

void js_read_other_comments(Reader *reader)
{
    Script *script = script_of(reader);
    for (size_t i = 0; i < reader->comments.count; i++) {
        if (script->is_comment_read[i] || !is_doc_comment(reader->comments.items[i]))
            continue;
        Note note = open_note(reader, i);
        Symbol *subject = after_tag(&note, "file fileoverview overview module packageDocumentation")
                              ? script->module
                              : declare_type(&note);
        if (subject)
            symbol_describe(subject, summary_of(&note), note.comment);
        note.has_subject = subject != NULL;
        read_links(&note);
    }
}
