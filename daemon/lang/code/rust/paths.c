/* Paths, types and patterns. */
#include "lang/code/rust/walk.h"
#include "lang/shared/text.h"

/* Whether the use is `crate`, `self` or `super`, which are known at once. */
static bool is_anchor(const Use *use)
{
    return use->identifier.length == 0 && use->meaning.scope_count > 0;
}

Use *rust_step(Reader *reader, Use *previous, Slice identifier, unsigned spaces)
{
    Rust *rust = rust_of(reader);
    if (slice_is(identifier, "crate") || slice_is(identifier, "$crate"))
        return rust->crate_root;
    if (slice_is(identifier, "self"))
        return previous ? previous : use_scope(reader, rust->module->name);
    if (slice_is(identifier, "super")) {
        Name parent = name_parent(previous && is_anchor(previous) ? previous->meaning.scopes[0]
                                                                  : rust->module->name);
        return slice_equal(parent, rust->crate) ? rust->crate_root : use_scope(reader, parent);
    }
    return previous ? use_member(reader, previous, identifier, spaces)
                    : use_name(reader, identifier, spaces);
}

/* `<Shape as Area>` has the members of both. */
static Use *read_qualified_type(Reader *reader, const Node *node)
{
    if (!node_is(node, "qualified_type"))
        return read_node(reader, node);
    Use *type = read_node(reader, node_field(node, "type"));
    return use_either(reader, read_node(reader, node_field(node, "alias")), type);
}

Use *rust_read_path(Reader *reader, const Node *node, Use *start, unsigned spaces)
{
    if (node_is(node, "bracketed_type"))
        return read_qualified_type(reader, node->child);
    if (!node_is(node, "scoped_identifier") && !node_is(node, "scoped_type_identifier"))
        return node && !node->child ? rust_step(reader, start, node->text, spaces)
                                    : read_node(reader, node);

    const Node *path = node_field(node, "path");
    Slice name = node_text(node_field(node, "name"));
    Use *scope = path ? rust_read_path(reader, path, start, RUST_SCOPES)
                      : use_scope(reader, rust_of(reader)->crates.is_2015 &&
                                                  !word_is_among(name, "std core alloc")
                                              ? rust_of(reader)->crate
                                              : EMPTY_SLICE);
    return scope ? rust_step(reader, scope, name, spaces) : use_member(reader, NULL, name, spaces);
}

Use *rust_read_type(Reader *reader, const Node *node)
{
    if (node_is(node, "reference_type"))
        return rust_read_type(reader, node_field(node, "type"));
    if (node_is(node, "dynamic_type") || node_is(node, "abstract_type"))
        return read_node(reader, node_field(node, "trait"));
    const Node *argument = node_child(node_field(node, "type_arguments"));
    if (node_is(node, "generic_type") && argument && !argument->next &&
        word_is_among(slice_after_last(node_text(node->child), ':'), "Box Rc Arc Pin")) {
        read_node(reader, node->child);
        return rust_read_type(reader, argument);
    }
    return read_node(reader, node);
}

static void bind_local(Reader *reader, Slice identifier, Use *type, const char *bound_at)
{
    Binding *binding = bind_name(reader, reader->scope, identifier, XREF_SPACE_BIT(RUST_VALUE));
    binding->is_value = true;
    binding->members = type;
    binding->bound_at = bound_at;
}

static void bind_fields(Reader *reader, const Node *pattern, const char *bound_at)
{
    Use *type = read_node(reader, node_field(pattern, "type"));
    FOR_EACH_CHILD (field, pattern) {
        const Node *name = node_is(field, "field_pattern") ? node_field(field, "name") : NULL;
        if (name)
            use_member(reader, type, name->text, RUST_FIELDS);
        if (node_is(name, "shorthand_field_identifier"))
            bind_local(reader, node_text(name), NULL, bound_at);
        else if (name)
            rust_bind_pattern(reader, node_field(field, "pattern"), NULL, bound_at);
    }
}

void rust_bind_pattern(Reader *reader, const Node *pattern, Use *type, const char *bound_at)
{
    /* Only its capital tells a constant or a variant from a new variable. */
    if (node_is(pattern, "identifier") && !has_capital(pattern->text)) {
        bind_local(reader, pattern->text, type, bound_at);
    } else if (node_is(pattern, "struct_pattern")) {
        bind_fields(reader, pattern, bound_at);
    } else if (pattern && slice_ends_with(slice_of(pattern->type), SLICE("_pattern"))) {
        FOR_EACH_CHILD (part, pattern) {
            if (node_fills(part, "type"))
                read_node(reader, part);
            else
                rust_bind_pattern(reader, part, node_is(pattern, "mut_pattern") ? type : NULL,
                                  bound_at);
        }
    } else {
        read_node(reader, pattern);
    }
}
