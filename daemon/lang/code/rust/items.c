/* Functions, types, traits and constants. */
#include "lang/code/rust/walk.h"

/* What an item restores when it has been read. */
typedef struct {
    Symbol *symbol;
    Scope *scope;
    Name enclosing;
    RustOwner owner;
} Item;

static Symbol *declare_item(Reader *reader, Slice identifier, Sort sort, const Node *node)
{
    const RustOwner *owner = &rust_of(reader)->owner;
    if (!owner->is_open)
        return declare(reader, reader->scope, identifier, sort, node)->symbol;
    if (owner->name.length == 0 || identifier.length == 0)
        return NULL;
    return define(reader, owner->name, identifier, (Sort){sort.kind, owner->space, 0}, node);
}

void rust_declare_macro_item(Reader *reader, Slice identifier, Sort sort, const Node *call)
{
    if (sort.space == RUST_VALUE)
        sort.kind = strcmp(sort.kind, "fn") == 0 ? "function" : "constant";
    symbol_set_prototype(reader, declare_item(reader, identifier, sort, call), call, NULL);
    rust_note_visibility(reader, identifier, true);
}

void rust_set_visibility(Symbol *symbol, const Node *item)
{
    if (!symbol)
        return;
    const Node *modifier = node_find(item, "visibility_modifier");
    const Node *owner = item->parent ? item->parent->parent : NULL;
    bool follows_owner = node_is(item, "enum_variant") || node_is(owner, "enum_variant") ||
                         node_is(owner, "trait_item") ||
                         (node_is(owner, "impl_item") && node_field(owner, "trait"));
    symbol->entity.definition.visibility = follows_owner || node_says(modifier, "pub")
                                               ? XREF_VISIBLE_PUBLIC
                                           : modifier ? XREF_VISIBLE_PROTECTED
                                                      : XREF_VISIBLE_PRIVATE;
}

/* Declares the item, and opens a scope for its parameters. */
static Item open_item(Reader *reader, const Node *node, Sort sort, const Node *body)
{
    Rust *rust = rust_of(reader);
    Slice identifier = node_text(node_field(node, "name"));
    Item item = {declare_item(reader, identifier, sort, node), reader->scope, reader->enclosing,
                 rust->owner};
    rust_note_visibility(reader, identifier, rust_is_public(node));
    rust_set_visibility(item.symbol, node);
    symbol_set_prototype(reader, item.symbol, node, body);
    reader_enter(reader, item.symbol);
    scope_open(reader, SCOPE_BLOCK);
    rust->owner = (RustOwner){0};
    return item;
}

static void close_item(Reader *reader, const Item *item)
{
    reader->scope = item->scope;
    reader->enclosing = item->enclosing;
    rust_of(reader)->owner = item->owner;
}

void rust_bind_self_type(Reader *reader, Use *type, Use *members)
{
    Binding *self = bind_name(reader, reader->scope, SLICE("Self"), XREF_SPACE_BIT(RUST_TYPE));
    self->origin = type;
    self->members = members;
    Binding *value = bind_name(reader, reader->scope, SLICE("self"), XREF_SPACE_BIT(RUST_VALUE));
    value->is_value = true;
    value->members = members;
}

static void bind_self_to(Reader *reader, const Symbol *symbol)
{
    Name name = symbol_name(symbol);
    Use *type = symbol ? use_member(reader, use_scope(reader, name_parent(name)), name_last(name),
                                    RUST_TYPES)
                       : NULL;
    rust_bind_self_type(reader, type, type);
}

/* The parameters of an `impl` are taken to be in the order of its type's. */
void rust_read_type_parameters(Reader *reader, const Node *node)
{
    bool is_of_type = !node_field(node->parent, "parameters");
    unsigned index = 0;
    FOR_EACH_CHILD (parameter, node) {
        const Node *name = parameter;
        while (name->child && !node_is(name, "lifetime") && !node_is(name, "attribute_item"))
            name = name->child;
        Binding *binding =
            name->child ? NULL
                        : bind_name(reader, reader->scope, name->text, XREF_SPACE_BIT(RUST_TYPE));
        Use *bound = NULL;
        FOR_EACH_CHILD (trait, node_field(parameter, "bounds")) {
            Use *use = read_node(reader, trait);
            bound = bound ? bound : use;
        }
        if (node_field(parameter, "bounds"))
            read_children_except(reader, parameter, "bounds");
        else
            read_node(reader, parameter);
        if (binding)
            binding->members =
                is_of_type ? type_parameter(reader, index++, bound) : type_of_value(reader, bound);
    }
}

static void set_type(Symbol *symbol, Use *type)
{
    if (symbol)
        symbol->type = type;
}

void rust_read_function(Reader *reader, const Node *node)
{
    const Node *first = node_child(node_field(node, "parameters"));
    bool is_method =
        node_is(first, "self_parameter") || node_is(node_field(first, "pattern"), "self");
    Item item = open_item(reader, node, (Sort){is_method ? "method" : "function", RUST_VALUE, 0},
                          node_field(node, "body"));
    rust_document(reader, item.symbol, node);
    scope_open(reader, SCOPE_BLOCK); /* the comment does not see the parameters */
    read_children_except(reader, node, "name return_type");
    set_type(item.symbol, read_node(reader, node_field(node, "return_type")));
    close_item(reader, &item);
}

void rust_read_constant(Reader *reader, const Node *node)
{
    Sort sort = {node_is(node, "const_item") ? "constant" : "variable", RUST_VALUE, 0};
    Item item = open_item(reader, node, sort, node_field(node, "value"));
    rust_document(reader, item.symbol, node);
    read_children_except(reader, node, "name type");
    set_type(item.symbol, read_node(reader, node_field(node, "type")));
    close_item(reader, &item);
}

/* Reads the fields of a struct or a variant, or the variants of an enum. */
static void read_members(Reader *reader, const Symbol *owner, const Node *list)
{
    FOR_EACH_CHILD (member, list) {
        bool is_variant = node_is(member, "enum_variant");
        const Node *name =
            is_variant || node_is(member, "field_declaration") ? node_field(member, "name") : NULL;
        if (!name) {
            read_node(reader, member);
            continue;
        }
        Sort sort = is_variant ? (Sort){"variant", RUST_TYPE, 0} : (Sort){"field", RUST_FIELD, 0};
        Symbol *symbol =
            owner ? define(reader, symbol_name(owner), name->text, sort, member) : NULL;
        const Node *body = node_find(member, "field_declaration_list");
        rust_set_visibility(symbol, member);
        symbol_set_prototype(reader, symbol, member, body);
        Name enclosing = reader_enter(reader, symbol);
        rust_document(reader, symbol, member);
        const Node *fields = node_field(member, "body");
        if (node_is(fields, "ordered_field_declaration_list"))
            set_type(symbol, rust_read_tuple(reader, fields));
        else
            read_members(reader, symbol, fields);
        if (!is_variant)
            set_type(symbol, read_node(reader, node_field(member, "type")));
        read_children_except(reader, member, "name body type");
        reader->enclosing = enclosing;
    }
}

/* Other modules may hold `impl` blocks for the type, under whatever path they know it by. */
static void add_detached_route(Reader *reader, Symbol *type)
{
    Use *route =
        use_member(reader, NULL, name_last(symbol_name(type)), XREF_SPACE_BIT(RUST_DETACHED));
    symbol_add_route(reader, type, route);
}

void rust_read_type_item(Reader *reader, const Node *node)
{
    const char *kind = node_is(node, "struct_item")  ? "struct"
                       : node_is(node, "enum_item")  ? "enum"
                       : node_is(node, "union_item") ? "union"
                                                     : "type";
    const Node *body = node_field(node, "body");
    bool is_tuple = node_is(body, "ordered_field_declaration_list");
    Item item =
        open_item(reader, node, (Sort){kind, RUST_TYPE, XREF_SCOPE}, is_tuple ? NULL : body);
    if (!item.owner.is_open)
        bind_self_to(reader, item.symbol);
    rust_document(reader, item.symbol, node);
    read_children_except(reader, node, "name body type");
    read_members(reader, item.symbol, body);
    Use *aliased = read_node(reader, node_field(node, "type"));
    set_type(item.symbol, aliased);
    if (item.symbol && !item.owner.is_open) {
        symbol_add_route(reader, item.symbol, aliased);
        add_detached_route(reader, item.symbol);
        if (node_is(node, "enum_item"))
            item.symbol->entity.definition.exports = SLICE("*");
    }
    close_item(reader, &item);
}

void rust_read_trait(Reader *reader, const Node *node)
{
    const Node *body = node_field(node, "body");
    Item item = open_item(reader, node, (Sort){"trait", RUST_TYPE, XREF_SCOPE}, body);
    bind_self_to(reader, item.symbol);
    rust_document(reader, item.symbol, node);
    read_children_except(reader, node, "name bounds body");
    FOR_EACH_CHILD (bound, node_field(node, "bounds"))
        symbol_add_route(reader, item.symbol, use_as(read_node(reader, bound), XREF_BASE));
    rust_of(reader)->owner = (RustOwner){true, symbol_name(item.symbol), RUST_ASSOCIATED};
    read_children(reader, body);
    close_item(reader, &item);
}
