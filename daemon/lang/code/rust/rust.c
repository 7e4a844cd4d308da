/* The front end for Rust: its descriptor, its table of rules, and the rules for expressions. */
#include "lang/code/rust/walk.h"

static const char builtin_members[] =
    "add and_then as_bytes as_mut as_ptr as_ref as_slice as_str borrow borrow_mut capacity chain "
    "chars clear clone cloned cmp collect contains count default deref deref_mut drain drop end "
    "entry enumerate eq expect extend filter find first flush fmt fold from from_iter from_str get "
    "get_mut hash insert into into_inner into_iter is_empty is_err is_none is_ok is_some iter "
    "iter_mut join keys kind last len load lock map map_err max min ne next ok partial_cmp pop "
    "push read recv remove replace reserve retain rev send set skip sort split start store swap "
    "take to_owned to_string to_vec trim truncate try_from try_into unwrap unwrap_or values with "
    "write write_all write_str zip";

/* ---- Expressions ----------------------------------------------------------------------------- */

static Use *read_value(Reader *reader, const Node *node)
{
    return rust_read_path(reader, node, NULL, RUST_VALUES);
}

static Use *read_type(Reader *reader, const Node *node)
{
    return rust_read_path(reader, node, NULL, RUST_TYPES);
}

static Use *read_self(Reader *reader, const Node *node)
{
    return use_unlinked(use_name(reader, node->text, XREF_SPACE_BIT(RUST_VALUE)));
}

static Use *read_field(Reader *reader, const Node *node)
{
    const Node *field = node_field(node, "field");
    Use *object = read_node(reader, node_field(node, "value"));
    /* In `LIMIT.max`, the member belongs to the constant's type, which is not known. It is not
     * `LIMIT::max`. */
    if (object && (object->object || has_capital(object->identifier)))
        object = NULL;
    return node_is(field, "field_identifier")
               ? use_member(reader, object, field->text,
                            node_fills(node, "function") ? RUST_METHODS : RUST_FIELDS)
               : NULL;
}

/* `name::<T>` stands for `name`. */
static Use *read_instantiated(Reader *reader, const Node *node)
{
    read_node(reader, node_field(node, "type_arguments"));
    return read_node(reader, node->child);
}

static void read_call(Reader *reader, const Node *node)
{
    use_as(read_node(reader, node_field(node, "function")), XREF_CALL);
    read_node(reader, node_field(node, "arguments"));
}

static void read_assignment(Reader *reader, const Node *node)
{
    use_as(read_node(reader, node_field(node, "left")), XREF_ASSIGN);
    read_node(reader, node_field(node, "right"));
}

static void read_struct_value(Reader *reader, const Node *node)
{
    Use *type = read_node(reader, node_field(node, "name"));
    FOR_EACH_CHILD (initializer, node_field(node, "body")) {
        const Node *field = node_is(initializer, "shorthand_field_initializer")
                                ? node_find(initializer, "identifier")
                                : node_field(initializer, "field");
        if (field && !node_is(field, "integer_literal"))
            use_as(use_member(reader, type, field->text, RUST_FIELDS), XREF_ASSIGN);
        read_node(reader, initializer);
    }
}

/* The `Item` of `Iterator<Item = T>` is the trait's, and no type in scope. */
static void read_type_binding(Reader *reader, const Node *node)
{
    read_children_except(reader, node, "name");
}

/* ---- What binds locals ----------------------------------------------------------------------- */

static void read_ordered_block(Reader *reader, const Node *node)
{
    scope_open(reader, SCOPE_BLOCK)->is_ordered = true;
    read_children_except(reader, node, "alternative");
    scope_close(reader);
    read_node(reader, node_field(node, "alternative"));
}

static void read_let(Reader *reader, const Node *node)
{
    Use *type = rust_read_type(reader, node_field(node, "type"));
    const Node *value = node_field(node, "value");
    size_t first_use = reader->uses.count;
    read_children_except(reader, node, "type pattern");
    if (!type && node_is(value, "struct_expression") && value->child)
        type = use_ending_at(reader, first_use, node_end(value->child));
    rust_bind_pattern(reader, node_field(node, "pattern"), type, node_end(node));
}

static void read_parameter(Reader *reader, const Node *node)
{
    Use *type = rust_read_type(reader, node_field(node, "type"));
    if (!node_is(node->parent->parent, "function_type"))
        rust_bind_pattern(reader, node_field(node, "pattern"), type, NULL);
}

static void read_closure_parameters(Reader *reader, const Node *node)
{
    FOR_EACH_CHILD (parameter, node) {
        if (node_is(parameter, "parameter"))
            read_parameter(reader, parameter);
        else
            rust_bind_pattern(reader, parameter, NULL, NULL);
    }
}

static void read_loop(Reader *reader, const Node *node)
{
    read_node(reader, node_field(node, "value"));
    scope_open(reader, SCOPE_BLOCK);
    rust_bind_pattern(reader, node_field(node, "pattern"), NULL, NULL);
    read_node(reader, node_field(node, "body"));
    scope_close(reader);
}

static void read_match_pattern(Reader *reader, const Node *node)
{
    FOR_EACH_CHILD (part, node) {
        if (node_fills(part, "condition"))
            read_node(reader, part);
        else
            rust_bind_pattern(reader, part, NULL, NULL);
    }
}

/* ---- A file ---------------------------------------------------------------------------------- */

static void bind_extern_crate(Reader *reader, Slice written, Slice crate)
{
    Use *scope = use_scope(reader, crate.length > 0 ? EMPTY_SLICE : SLICE("(external)"));
    scope->meaning.is_foreign = crate.length == 0;
    bind_name(reader, reader->scope, written, RUST_MODULES)->origin =
        use_member(reader, scope, crate.length > 0 ? crate : written, RUST_MODULES);
}

static void open_prelude(Reader *reader)
{
    static const char *const standard[] = {"std", "core", "alloc"};
    Rust *rust = rust_of(reader);
    rust->prelude = reader->scope;
    for (size_t i = 0; i < COUNT_OF(standard); i++)
        bind_extern_crate(reader, slice_of(standard[i]), slice_of(standard[i]));
    for (size_t i = 0; i < rust->crates.externs.count; i++)
        bind_extern_crate(reader, rust->crates.externs.items[i].written,
                          rust->crates.externs.items[i].crate);
    /* Macros are named after their crate, wherever in it they are. */
    scope_add_fallback(reader, rust->prelude, rust->crate_root,
                       rust->crates.is_2015 ? XREF_SPACE_BIT(RUST_MACRO) | RUST_MODULES
                                            : XREF_SPACE_BIT(RUST_MACRO));
    if (!slice_equal(rust->crate, rust->crates.name))
        scope_add_fallback(reader, rust->prelude, use_scope(reader, rust->crates.name),
                           XREF_SPACE_BIT(RUST_MACRO));
    scope_add_fallback(reader, rust->prelude, use_scope(reader, EMPTY_SLICE), RUST_MODULES);
}

static void read_file(Reader *reader, const Node *root)
{
    Rust *rust = rust_of(reader);
    const CrateFolder *crates = &rust->crates;
    Name name = reader->module = module_of_file(reader->arena, crates, reader->source->path);
    bool is_root = is_crate_root(crates, reader->source->path);
    rust->crate = is_root ? name : crates->name;
    rust->submodules = is_root ? crates->name : name;
    /* Whether the library or the program beside it declares this module is not known. */
    Name roots[] = {rust->crate, name_join(reader->arena, crates->name, SLICE("main"))};
    rust->crate_root = use_scopes(reader, roots, crates->has_second_root && !is_root ? 2 : 1);
    open_prelude(reader);

    Sort sort = {is_root ? "crate" : "module", RUST_MODULE, XREF_SCOPE | XREF_IN_MODULE};
    Symbol *symbol = define(reader, name_parent(name), name_last(name), sort, NULL);
    rust_read_module_body(reader, symbol, name, root);
    rust_read_waiting_impls(reader);
}

static const Rule rules[] = {
    {"identifier", .name = read_value},
    {"scoped_identifier", .name = read_value},
    {"type_identifier", .name = read_type},
    {"scoped_type_identifier", .name = read_type},
    {"self", .name = read_self},
    {"field_expression", .name = read_field},
    {"generic_function", .name = read_instantiated},
    {"generic_type", .name = read_instantiated},
    {"generic_type_with_turbofish", .name = read_instantiated},
    {"struct_expression", .read = read_struct_value},
    {"call_expression", .read = read_call},
    {"assignment_expression", .read = read_assignment},
    {"compound_assignment_expr", .read = read_assignment},
    {"type_binding", .read = read_type_binding},

    {"block", .read = read_ordered_block},
    {"if_expression", .read = read_ordered_block},
    {"while_expression", .read = read_ordered_block},
    {"match_arm", .read = read_ordered_block},
    {"closure_expression", .read = read_block},
    {"closure_parameters", .read = read_closure_parameters},
    {"let_declaration", .read = read_let},
    {"let_condition", .read = read_let},
    {"for_expression", .read = read_loop},
    {"match_pattern", .read = read_match_pattern},
    {"parameter", .read = read_parameter},
    {"type_parameters", .read = rust_read_type_parameters},

    {"function_item", .read = rust_read_function},
    {"function_signature_item", .read = rust_read_function},
    {"struct_item", .read = rust_read_type_item},
    {"union_item", .read = rust_read_type_item},
    {"enum_item", .read = rust_read_type_item},
    {"type_item", .read = rust_read_type_item},
    {"associated_type", .read = rust_read_type_item},
    {"trait_item", .read = rust_read_trait},
    {"const_item", .read = rust_read_constant},
    {"static_item", .read = rust_read_constant},
    {"impl_item", .read = rust_read_impl},
    {"mod_item", .read = rust_read_module},
    {"use_declaration", .read = rust_read_use},
    {"extern_crate_declaration", .read = rust_read_extern_crate},
    {"macro_definition", .read = rust_read_macro_definition},
    {"macro_invocation", .read = rust_read_macro_call},

    {"attribute_item", .read = read_nothing},
    {"inner_attribute_item", .read = read_nothing},
    {"visibility_modifier", .read = read_nothing},
    {"self_parameter", .read = read_nothing},
    {"variadic_parameter", .read = read_nothing},
    {"lifetime", .read = read_nothing},
    {"label", .read = read_nothing},
    {0},
};

static void extract(const Source *source, XrefBuilder *builder)
{
    static const Syntax syntax = {rules,           XREF_COLONS, RUST_METHODS | RUST_FIELDS,
                                  builtin_members, read_file,   OMIT_LINE_COMMENTS};
    Rust rust = {.crates = crate_folder_of(source), .macros = map_on(source->scratch)};
    syntax_extract(source, builder, &syntax, &rust);
}

static const FrontEnd front_end = {SYNTAX_VERSION(3), extract, rust_survey};

const TSLanguage *tree_sitter_rust(void);

const Language rust_language = {
    .name = "rust",
    .endings = WORDS("rs"),
    .line_comments = WORDS("//"),
    .block_comments = nesting_block_comments,
    .enum_values = ENUM_VALUES_UNDER_TYPE,
    .prototypes.enders[PROTOTYPE_CLASS] = WORDS("{", ";"),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", ";"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "=", ",", "}"),
    .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS(";", "="),
    .prototypes.enders[PROTOTYPE_TYPE] = WORDS("{", ";"),
    .prototypes.annotation = "#[",
    .prototypes.has_lone_quotes = true,
    .highlighting = {"'", "\"", HIGHLIGHT_RAW_STRINGS},
    .keywords =
        "Self as async await bool break char const continue crate dyn else enum extern f32 f64 "
        "false fn for i128 i16 i32 i64 i8 if impl in isize let loop macro_rules match mod move "
        "mut pub ref return self static str struct super trait true type u128 u16 u32 u64 u8 "
        "union unsafe use usize where while",
    .front_end = &front_end,
    .grammars = GRAMMARS({tree_sitter_rust, ""}),
};
