/* `impl` blocks, whose items are named after their type. */
#include "lang/code/rust/walk.h"
#include "lang/code/tree_sitter/settle.h"

/* The type's definition, if that is in this file. */
static Symbol *symbol_of(Reader *reader, Use *type)
{
    if (type)
        settle(reader, type);
    return type && type->binding && !type->binding->origin ? type->binding->symbol : NULL;
}

/* Whether the path of a type that is not in this file stays within the crate. */
static bool is_in_crate(const Use *type, const Meaning *meaning)
{
    if (meaning->is_unbound && type->scope)
        return !rust_is_in_prelude(type->identifier);
    return !meaning->is_foreign && meaning->scopes[meaning->scope_count - 1].length > 0 &&
           !meaning->is_unbound;
}

/* A scope of its own, such as `(impl From<u8> for Size)`, which no path can name. */
static Name unreachable_name(Reader *reader, Name scope, const Node *node)
{
    const Node *first =
        node_field(node, "trait") ? node_field(node, "trait") : node_field(node, "type");
    Buffer name = buffer_on(reader->arena);
    name_append(&name, scope);
    name_append(&name, SLICE("(impl "));
    if (first && node_field(node, "type"))
        buffer_append_collapsed(
            &name, slice_between(first->text.data, node_end(node_field(node, "type"))));
    buffer_append_byte(&name, ')');
    return buffer_slice(&name);
}

static RustOwner owner_of(Reader *reader, const Node *node, Use *type)
{
    const Node *trait = node_field(node, "trait");
    Symbol *symbol = symbol_of(reader, type);
    RustOwner owner = {true, symbol_name(symbol), trait ? RUST_IMPLEMENTED : RUST_ASSOCIATED};
    Meaning meaning = settle_members(reader, type);
    if (!symbol && type && meaning.scope_count > 0 && (!trait || is_in_crate(type, &type->meaning)))
        owner = (RustOwner){true, meaning.scopes[0], RUST_DETACHED};
    /* A type may have `From<T>` many times over, and only the arguments could tell which is meant.
     */
    if (owner.name.length == 0 || node_is(trait, "generic_type"))
        owner.name = unreachable_name(reader, rust_of(reader)->module->name, node);
    return owner;
}

static void read_now(Reader *reader, const Node *node)
{
    Rust *rust = rust_of(reader);
    RustOwner outer = rust->owner;
    Name enclosing = reader->enclosing;
    bool is_local = !reader->scope->holds_symbols;
    scope_open(reader, SCOPE_BLOCK);
    read_children_except(reader, node, "trait type body");
    Use *type = type_name(read_node(reader, node_field(node, "type")));
    type = type && type->step ? NULL : type;
    Use *trait = type_name(use_as(read_node(reader, node_field(node, "trait")), XREF_BASE));

    rust->owner = is_local ? (RustOwner){.is_open = true} : owner_of(reader, node, type);
    Use *members = use_either(reader, type, trait);
    if (!is_local) {
        Symbol *symbol = symbol_of(reader, type);
        symbol_add_route(reader, symbol, trait);
        reader->enclosing = symbol ? symbol_name(symbol) : rust->owner.name;
        if (!slice_equal(rust->owner.name, symbol_name(symbol)))
            members = use_either(reader, use_scope(reader, rust->owner.name), members);
    }
    rust_bind_self_type(reader, type, members);
    rust_document(reader, NULL, node);
    read_children(reader, node_field(node, "body"));

    scope_close(reader);
    rust->owner = outer;
    reader->enclosing = enclosing;
}

void rust_read_impl(Reader *reader, const Node *node)
{
    Rust *rust = rust_of(reader);
    if (reader->scope->holds_symbols)
        ARRAY_PUSH(reader->arena, &rust->impls, (WaitingImpl){node, reader->scope, rust->module});
    else
        read_now(reader, node);
}

void rust_read_waiting_impls(Reader *reader)
{
    Rust *rust = rust_of(reader);
    for (size_t i = 0; i < rust->impls.count; i++) {
        WaitingImpl waiting = rust->impls.items[i];
        reader->scope = waiting.scope;
        rust->module = waiting.module;
        read_now(reader, waiting.node);
    }
}
