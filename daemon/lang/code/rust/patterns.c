/* Patterns, which bind locals and give each the type of its part of the value. */
#include "lang/code/rust/walk.h"
#include "lang/shared/text.h"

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
        Use *member = name ? use_member(reader, type, name->text, RUST_FIELDS) : NULL;
        if (node_is(name, "shorthand_field_identifier"))
            bind_local(reader, node_text(name), member, bound_at);
        else if (name)
            rust_bind_pattern(reader, node_field(field, "pattern"), member, bound_at);
    }
}

/* The type of a tuple variant is the tuple of its fields. */
static void bind_tuple(Reader *reader, const Node *pattern, Use *whole, const char *bound_at)
{
    const Node *name = node_field(pattern, "type");
    Use *variant = read_node(reader, name);
    unsigned index = node_says(name, "Err");
    if (name && !word_is_among(name->text, "Some Ok Err"))
        whole = variant;
    FOR_EACH_CHILD (part, pattern) {
        whole = node_is(part, "remaining_field_pattern") ? NULL : whole;
        if (part != name)
            rust_bind_pattern(reader, part, type_element(reader, whole, index++), bound_at);
    }
}

void rust_bind_pattern(Reader *reader, const Node *pattern, Use *type, const char *bound_at)
{
    /* Only its capital tells a constant or a variant from a new variable. */
    if (node_is(pattern, "identifier") && !has_capital(pattern->text)) {
        bind_local(reader, pattern->text, type, bound_at);
    } else if (node_is(pattern, "struct_pattern")) {
        bind_fields(reader, pattern, bound_at);
    } else if (node_is(pattern, "tuple_pattern") || node_is(pattern, "tuple_struct_pattern")) {
        bind_tuple(reader, pattern, type, bound_at);
    } else if (pattern && slice_ends_with(slice_of(pattern->type), SLICE("_pattern"))) {
        type = node_is(pattern, "slice_pattern") ? type_element(reader, type, 0) : type;
        FOR_EACH_CHILD (part, pattern)
            rust_bind_pattern(reader, part, type, bound_at);
    } else {
        read_node(reader, pattern);
    }
}
