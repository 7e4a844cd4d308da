/* Decides which docstring or `#:` comment describes a symbol, and the scope of its links. */
#include "lang/code/python/walk.h"
#include "lang/comments/docstring/docstring.h"
#include "lang/comments/docstring/domains.h"
#include "lang/comments/docstring/implied.h"
#include "lang/comments/docstring/places.h"
#include "lang/pages/sphinx/conf.h"
#include "lang/shared/text.h"

/* A link sees the names of its module, and not those of a function. */
static Scope *scope_for_link(Reader *reader, Use *class, Slice first)
{
    Scope *current = reader->scope;
    reader->scope = python_of(reader)->module_scope;
    Scope *scope = scope_open(reader, SCOPE_BLOCK);
    reader->scope = current;
    scope_add_fallback(reader, scope, class, PYTHON_ANYTHING);
    scope_add_fallback(reader, scope, use_scope(reader, reader->module), PYTHON_ANYTHING);
    scope_add_fallback(reader, scope, python_search_path(reader, first), PYTHON_ANYTHING);
    scope_add_fallback(reader, scope, use_scope(reader, described_scope), PYTHON_ANYTHING);
    return scope;
}

static void add_python_link(Reader *reader, const Doc *doc, const Citation *citation)
{
    Symbol *class_symbol = python_of(reader)->class.symbol;
    Use *class = class_symbol ? use_scope(reader, symbol_name(class_symbol)) : NULL;
    Name rest = citation->name;
    Slice first = EMPTY_SLICE;
    name_next(&rest, &first);
    LinkOrigin origin = {.scope_spaces = PYTHON_ANYTHING};
    if (citation->is_module)
        origin.object = python_search_path(reader, first);
    else if (citation->is_lone_member && class)
        origin.object = use_either(reader, class, use_scope(reader, reader->module));
    else
        origin.scope = scope_for_link(reader, class, first);
    DocLink link = {citation->written, .name = citation->name, .spaces = citation->spaces,
                    .flags = citation->flags};
    use_doc_link(reader, doc, link, origin);
}

static void add_reference(Reader *reader, const Doc *doc, XrefReference reference, Slice written)
{
    reference.span = reader_span(reader, doc_in_source(doc, reader->source, written));
    reference.enclosing = reader->enclosing;
    xref_add_reference(reader->builder, &reference);
}

/* Which page will print the docstring is not known, so documents are named from the top. */
static void add_places(Reader *reader, const Doc *doc, const DocLink *link)
{
    Slice folder = EMPTY_SLICE;
    conf_setting(python_of(reader)->sphinx_settings, "folder", &folder);
    Whence whence = {place_project(reader->arena, folder), .is_guessed = true};
    XrefReference places[MOST_PLACES_CITED];
    size_t count = places_cited(reader->arena, &whence, link, places);
    for (size_t i = 0; i < count; i++)
        add_reference(reader, doc, places[i], places[i].text);
}

static void add_link(Reader *reader, const Doc *doc, DocLink link)
{
    if (slice_equal(link.role, default_role_mark) &&
        !(conf_setting(python_of(reader)->sphinx_settings, "default_role", &link.role) &&
          link.role.length > 0))
        return;
    add_places(reader, doc, &link);
    Citation citation = citation_of_link(reader->arena, &link, DOMAIN_PYTHON);
    if (citation.domain == DOMAIN_NONE)
        return;

    if (citation.domain == DOMAIN_PYTHON &&
        !citation_is_suffix(&citation, python_of(reader)->class.symbol)) {
        add_python_link(reader, doc, &citation);
        return;
    }
    add_reference(reader, doc, citation_reference(&citation), citation.written);
}

static void attach(Reader *reader, Symbol *symbol, Doc doc, Slice comment)
{
    if (symbol && symbol->entity.definition.comment.length > 0)
        python_add_printed(reader, symbol, comment);
    symbol_describe(symbol, &doc, comment);
    Name enclosing = reader->enclosing;
    if (symbol != python_of(reader)->module)
        reader_enter(reader, symbol);
    DocLinkArray links = links_with_implied(&doc);
    for (size_t i = 0; i < links.count; i++)
        add_link(reader, &doc, links.items[i]);
    reader->enclosing = enclosing;
}

void python_read_docstring(Reader *reader, Symbol *symbol, const Node *statement)
{
    const Node *string = node_is(statement, "expression_statement") ? statement->child : NULL;
    Slice text = string && !string->next ? python_string(string) : EMPTY_SLICE;
    if (text.length > 0)
        attach(reader, symbol, docstring_parse(reader->source, text), text);
}

static bool is_doc_comment(Slice comment)
{
    return slice_starts_with(comment, SLICE("#:"));
}

static bool starts_line(const Reader *reader, const char *position)
{
    while (position > reader->source->text.data && (position[-1] == ' ' || position[-1] == '\t'))
        position--;
    return position == reader->source->text.data || position[-1] == '\n';
}

void python_read_variable_doc(Reader *reader, Symbol *symbol, const Node *statement)
{
    /* Of several names that one statement assigns, the first takes its documentation. */
    if (!statement || statement == python_of(reader)->documented)
        return;
    python_of(reader)->documented = statement;

    const Slice *comments = reader->comments.items;
    size_t run;
    size_t end = comments_before(reader, statement->text.data, &run);
    size_t first = end;
    while (first > run && is_doc_comment(comments[first - 1]) &&
           starts_line(reader, comments[first - 1].data))
        first--;
    size_t after = comment_from(reader, node_end(statement));
    if (after < reader->comments.count && is_doc_comment(comments[after]) &&
        comments[after].data == skip_blanks(node_end(statement))) {
        first = after;
        end = after + 1;
    }
    if (first < end) {
        Slice text = slice_between(comments[first].data, slice_end(comments[end - 1]));
        attach(reader, symbol, docstring_parse_comments(reader->source, text), text);
    }
    python_read_docstring(reader, symbol, statement->next);
}
