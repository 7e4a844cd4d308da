/* What autodoc and mkdocstrings print of a symbol besides its prototype and docstring. */
#include "base/hash.h"
#include "lang/code/python/walk.h"
#include "lang/shared/text.h"

const Node *python_with_decorators(const Node *definition)
{
    return node_is(definition->parent, "decorated_definition") ? definition->parent : definition;
}

/* From the first decorator up to the colon. Unlike a prototype it is never cut short. */
static Slice header_of(const Node *definition)
{
    const Node *body = node_field(definition, "body");
    const Node *last = body && body->previous ? body->previous : definition;
    return slice_between(python_with_decorators(definition)->text.data, node_end(last));
}

/* Whether its constructor is made from its annotated fields, as a dataclass's is. */
static bool may_be_record(const Node *class)
{
    FOR_EACH_CHILD (base, node_field(class, "superclasses")) {
        if (word_is_among(slice_after_last(base->text, '.'), "NamedTuple BaseModel BaseSettings"))
            return true;
    }
    return python_with_decorators(class) != class;
}

/* A class is shown with the parameters of its constructor. */
static Slice class_declaration(Arena *arena, const Node *class)
{
    Buffer text = buffer_on(arena);
    buffer_append(&text, header_of(class));
    bool has_fields = may_be_record(class);
    FOR_EACH_CHILD (statement, node_field(class, "body")) {
        const Node *function = node_is(statement, "decorated_definition")
                                   ? node_field(statement, "definition")
                                   : statement;
        const Node *name = node_field(function, "name");
        if (node_says(name, "__init__") || node_says(name, "__new__"))
            buffer_append(&text, header_of(function));
        else if (has_fields && node_is(statement->child, "assignment"))
            buffer_append(&text, statement->text);
    }
    return buffer_slice(&text);
}

void python_set_printed(Reader *reader, Symbol *symbol, const Node *node)
{
    if (!symbol)
        return;
    XrefDefinition *definition = &symbol->entity.definition;
    definition->source = python_with_decorators(node)->text;
    if (node_is(node, "class_definition"))
        definition->declaration = class_declaration(reader->arena, node);
    else
        definition->declaration = node_field(node, "body") ? header_of(node) : node->text;
}

void python_add_printed(Reader *reader, Symbol *symbol, Slice text)
{
    if (!symbol || text.length == 0)
        return;
    /* The store keeps only a hash, so one can stand for the text so far, however long that is. */
    Slice *declaration = &symbol->entity.definition.declaration;
    *declaration =
        arena_format(reader->arena, "%llx %.*s", (unsigned long long)hash_bytes(*declaration),
                     SLICE_ARGUMENTS(text));
}

static XrefVisibility visibility_of(const XrefDefinition *definition)
{
    Slice identifier = name_last(definition->name);
    Slice comment = definition->comment;
    Slice mark = SLICE(":meta public:");
    bool is_mangled = slice_starts_with(identifier, SLICE("__"));
    if (!slice_starts_with(identifier, SLICE("_")) ||
        (is_mangled && slice_ends_with(identifier, SLICE("__"))) ||
        (comment.length > 0 && memmem(comment.data, comment.length, mark.data, mark.length)))
        return XREF_VISIBLE_PUBLIC;
    return is_mangled ? XREF_VISIBLE_PRIVATE : XREF_VISIBLE_PROTECTED;
}

/* Only one of the places that set `self.size` defines it, but any may have its comment. */
static void pass_comment_on(Reader *reader, const Symbol *assigned, Symbol *defined)
{
    const XrefDefinition *from = &assigned->entity.definition;
    XrefDefinition *to = &defined->entity.definition;
    if (to->comment.length > 0) {
        python_add_printed(reader, defined, from->comment);
    } else if (from->comment.length > 0) {
        to->comment = from->comment;
        to->summary = from->summary;
    }
}

static void gather_attribute_comments(Reader *reader)
{
    Map defined = map_on(reader->arena);
    for (size_t i = 0; i < reader->symbols.count; i++) {
        Symbol *symbol = reader->symbols.items[i];
        MapEntry *entry = symbol->entity.definition.space == PYTHON_MEMBER
                              ? map_add(&defined, symbol_name(symbol))
                              : NULL;
        const Symbol *earlier = entry ? entry->pointer : NULL;
        if (entry && (!earlier || (earlier->assignment && !symbol->assignment)))
            entry->pointer = symbol;
    }
    for (size_t i = 0; i < reader->symbols.count; i++) {
        const Symbol *symbol = reader->symbols.items[i];
        const MapEntry *entry = symbol->assignment ? map_find(&defined, symbol_name(symbol)) : NULL;
        if (entry && entry->pointer != symbol)
            pass_comment_on(reader, symbol, entry->pointer);
    }
}

void python_finish_printed(Reader *reader)
{
    gather_attribute_comments(reader);
    for (size_t i = 0; i < reader->symbols.count; i++) {
        XrefDefinition *definition = &reader->symbols.items[i]->entity.definition;
        definition->visibility = visibility_of(definition);
    }
    Python *python = python_of(reader);
    if (python->module) {
        /* `__all__` decides which members are printed, and can decide their order. */
        python->module->entity.definition.declaration = buffer_slice(&python->all);
        python->module->entity.definition.source = reader->source->text;
    }
}
