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

/* `name::<T>` stands for `name`. */
static Use *read_instantiated(Reader *reader, const Node *node)
{
    read_node(reader, node_field(node, "type_arguments"));
    return read_node(reader, node->child);
}

static void read_assignment(Reader *reader, const Node *node)
{
    use_as(read_node(reader, node_field(node, "left")), XREF_ASSIGN);
    read_node(reader, node_field(node, "right"));
}

static Use *read_struct_value(Reader *reader, const Node *node)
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
    return type;
}

/* ---- What binds locals ----------------------------------------------------------------------- */

/* A block, an `if` and an arm of a `match` have the type of their last expression. */
static Use *read_ordered_block(Reader *reader, const Node *node)
{
    scope_open(reader, SCOPE_BLOCK)->is_ordered = true;
    Use *last = NULL;
    FOR_EACH_CHILD (child, node)
        last = node_fills(child, "alternative") ? last : read_node(reader, child);
    scope_close(reader);
    read_node(reader, node_field(node, "alternative"));
    return type_of_value(reader, last);
}

static Use *read_match(Reader *reader, const Node *node)
{
    Use *matched = type_of_value(reader, read_node(reader, node_field(node, "value")));
    Use *result = NULL;
    FOR_EACH_CHILD (arm, node_field(node, "body")) {
        rust_of(reader)->matched = matched;
        Use *value = read_node(reader, arm);
        result = result ? result : value;
    }
    return result;
}

static void read_let(Reader *reader, const Node *node)
{
    Use *type = read_node(reader, node_field(node, "type"));
    const Node *written = node_field(node, "value");
    Use *value = read_node(reader, written);
    read_children_except(reader, node, "type pattern value");
    if (!type)
        type = node_is(written, "struct_expression") ? value : type_of_value(reader, value);
    rust_bind_pattern(reader, node_field(node, "pattern"), type, node_end(node));
}

static void read_parameter(Reader *reader, const Node *node)
{
    Use *type = read_node(reader, node_field(node, "type"));
    if (!node_is(node->parent->parent, "function_type"))
        rust_bind_pattern(reader, node_field(node, "pattern"), type, NULL);
}

static void read_closure_parameters(Reader *reader, const Node *node)
{
    const Rust *rust = rust_of(reader);
    Use *first = rust->closure == node->parent ? rust->closure_argument : NULL;
    FOR_EACH_CHILD (parameter, node) {
        if (node_is(parameter, "parameter"))
            read_parameter(reader, parameter);
        else
            rust_bind_pattern(reader, parameter, parameter->previous ? NULL : first, NULL);
    }
}

static void read_loop(Reader *reader, const Node *node)
{
    Use *element = type_element(reader, read_node(reader, node_field(node, "value")), 0);
    scope_open(reader, SCOPE_BLOCK);
    rust_bind_pattern(reader, node_field(node, "pattern"), element, NULL);
    read_node(reader, node_field(node, "body"));
    scope_close(reader);
}

static void read_match_pattern(Reader *reader, const Node *node)
{
    FOR_EACH_CHILD (part, node) {
        if (node_fills(part, "condition"))
            read_node(reader, part);
        else
            rust_bind_pattern(reader, part, rust_of(reader)->matched, NULL);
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
    {"field_expression", .name = rust_read_field},
    {"generic_function", .name = read_instantiated},
    {"generic_type_with_turbofish", .name = read_instantiated},
    {"struct_expression", .name = read_struct_value},
    {"call_expression", .name = rust_read_call},
    {"reference_expression", .name = rust_read_last},
    {"unary_expression", .name = rust_read_last},
    {"parenthesized_expression", .name = rust_read_last},
    {"await_expression", .name = rust_read_last},
    {"type_cast_expression", .name = rust_read_last},
    {"unsafe_block", .name = rust_read_last},
    {"try_expression", .name = rust_read_try},
    {"index_expression", .name = rust_read_index},
    {"tuple_expression", .name = rust_read_tuple},
    {"string_literal", .name = rust_read_builtin},
    {"match_expression", .name = read_match},
    {"assignment_expression", .read = read_assignment},
    {"compound_assignment_expr", .read = read_assignment},

    {"generic_type", .name = rust_read_generic_type},
    {"reference_type", .name = rust_read_inner_type},
    {"pointer_type", .name = rust_read_inner_type},
    {"dynamic_type", .name = rust_read_inner_type},
    {"abstract_type", .name = rust_read_inner_type},
    {"type_binding", .name = rust_read_inner_type},
    {"primitive_type", .name = rust_read_builtin},
    {"array_type", .name = rust_read_array_type},
    {"tuple_type", .name = rust_read_tuple},

    {"block", .name = read_ordered_block},
    {"if_expression", .name = read_ordered_block},
    {"while_expression", .name = read_ordered_block},
    {"match_arm", .name = read_ordered_block},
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
    static const Syntax syntax = {
        rules,     XREF_COLONS,        RUST_METHODS | RUST_FIELDS, builtin_members,
        read_file, OMIT_LINE_COMMENTS, .has_open_types = true};
    Rust rust = {.crates = crate_folder_of(source), .macros = map_on(source->scratch)};
    syntax_extract(source, builder, &syntax, &rust);
}

static const FrontEnd front_end = {SYNTAX_VERSION(4), extract, rust_survey};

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
