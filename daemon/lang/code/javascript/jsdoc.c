/* Decides which symbol each JSDoc comment describes, and the scope of its links. */
#include "lang/comments/jsdoc/jsdoc.h"
#include "lang/code/javascript/walk.h"
#include "lang/shared/text.h"

static const char builtin_globals[] =
    "AbortController AbortSignal Array ArrayBuffer AsyncIterable AsyncIterator BigInt Blob Boolean "
    "Buffer DataView Date Document Element Error Event EventTarget File FormData Function "
    "Generator "
    "HTMLElement Headers Intl Iterable Iterator JSON Map Math Node Number Object Partial Promise "
    "PromiseLike Proxy RangeError ReadableStream Record Reflect RegExp Request Response Set String "
    "Symbol SyntaxError TypeError URL URLSearchParams Uint8Array WeakMap WeakSet WebSocket Window "
    "Worker XMLHttpRequest clearInterval clearTimeout console document fetch null "
    "requestAnimationFrame setInterval setTimeout undefined";

/* `owner` is the class around the comment, or the one that it describes, or NULL. A comment that
 * describes no symbol may well name the locals around it, so its links never count as broken. */
static void add_links(Reader *reader, const Doc *doc, Scope *scope, Use *owner, bool has_subject)
{
    for (size_t i = 0; i < doc->links.count; i++) {
        DocLink link = doc->links.items[i];
        bool is_member = slice_is(link.role, "member");
        bool is_builtin = !is_member && word_is_among(word_at(link.name), builtin_globals);
        link.spaces = JS_NAMES | XREF_SPACE_BIT(XREF_SPACE_TOPIC);
        link.flags |= is_builtin ? 0 : XREF_ANY_MODULE;
        if (is_builtin || !has_subject)
            link.flags &= ~(unsigned)XREF_EXPLICIT;
        if (!is_member || owner)
            use_doc_link(reader, doc, link,
                         (LinkOrigin){scope, is_member ? owner : NULL, JS_NAMES});
    }
}

/* `@typedef {Object} Options` and `@callback Listener` declare a type that only comments use. */
static Symbol *declare_type(Reader *reader, const Doc *doc)
{
    Slice name;
    if (!jsdoc_declares_type(doc, &name))
        return NULL;
    name = doc_in_source(doc, reader->source, name);
    Symbol *symbol =
        declare(reader, script_of(reader)->top, name, (Sort){"type", JS_TYPE, 0}, NULL)->symbol;
    if (symbol)
        symbol->entity.definition.flags &= ~(unsigned)XREF_PRIVATE;
    return symbol;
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

/* From `@private`, `@protected`, or `@access` and one of those words. */
static void read_access(const Doc *doc, XrefDefinition *definition)
{
    for (size_t i = 0; i < doc->blocks.count; i++) {
        const DocBlock *block = &doc->blocks.items[i];
        Slice word = slice_is(block->tag, "access") ? slice_trim(block->text) : block->tag;
        if (slice_is(word, "private"))
            definition->visibility = XREF_VISIBLE_PRIVATE;
        else if (slice_is(word, "protected"))
            definition->visibility = XREF_VISIBLE_PROTECTED;
    }
}

/* Sets `*index` to that of the doc comment before the node, if there is one. */
static bool find_comment(const Reader *reader, const Node *node, size_t *index)
{
    size_t first;
    size_t end = comments_before(reader, start_of_subject(node), &first);
    /* Linters' line comments may lie between. */
    while (end > first && slice_starts_with(reader->comments.items[end - 1], SLICE("//")))
        end--;
    *index = end - 1;
    return end > first && jsdoc_is_doc(reader->comments.items[*index]);
}

static void read_types(Reader *reader, const Doc *doc, Symbol *symbol, const Scope *function)
{
    Use *type = symbol ? js_type_in_tag(reader, doc, "type return returns") : NULL;
    if (type)
        symbol->type = type;
    if (function)
        js_type_parameters(reader, doc, function);
}

void js_type_local(Reader *reader, Binding *local, const Node *node)
{
    size_t index;
    if (script_of(reader)->is_typescript || !find_comment(reader, node, &index))
        return;
    Doc doc = jsdoc_parse(reader->source, reader->comments.items[index]);
    Use *type = js_type_in_tag(reader, &doc, "type");
    if (type)
        local->members = type_of_value(reader, type);
}

void js_document(Reader *reader, Symbol *symbol, const Node *node)
{
    Script *script = script_of(reader);
    size_t index;
    if (!find_comment(reader, node, &index) || script->is_comment_read[index])
        return;
    Doc doc = jsdoc_parse(reader->source, reader->comments.items[index]);
    if (!jsdoc_describes_code(&doc))
        return;
    script->is_comment_read[index] = true;
    symbol_describe(symbol, &doc, reader->comments.items[index]);
    if (symbol)
        read_access(&doc, &symbol->entity.definition);

    Scope *outer = reader->scope;
    bool is_function = script->function && script->function_start >= node->text.data;
    if (!script->is_typescript)
        read_types(reader, &doc, symbol, is_function ? script->function : NULL);
    if (is_function)
        reader->scope = script->function;
    Scope *scope = scope_open(reader, SCOPE_BLOCK);
    reader->scope = outer;
    Use *owner = symbol ? owner_for(reader, &symbol->entity.definition) : NULL;
    scope_add_fallback(reader, scope, owner, XREF_ALL_SPACES);
    Name enclosing = reader_enter(reader, symbol);
    add_links(reader, &doc, scope, owner, true);
    reader->enclosing = enclosing;
}

void js_read_other_comments(Reader *reader)
{
    Script *script = script_of(reader);
    for (size_t i = 0; i < reader->comments.count; i++) {
        Slice comment = reader->comments.items[i];
        if (script->is_comment_read[i] || !jsdoc_is_doc(comment))
            continue;
        Doc doc = jsdoc_parse(reader->source, comment);
        Symbol *subject = jsdoc_describes_file(&doc) ? script->module : declare_type(reader, &doc);
        symbol_describe(subject, &doc, comment);
        add_links(reader, &doc, reader->scope, NULL, subject != NULL);
    }
}
