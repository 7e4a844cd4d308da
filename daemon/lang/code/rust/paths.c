/* Paths. */
#include "lang/code/rust/walk.h"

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
