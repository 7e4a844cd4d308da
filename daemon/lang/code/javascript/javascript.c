/* The front end for JavaScript and TypeScript, with JSX. Their grammars name nodes alike, so one
 * table of rules serves both. This file has the descriptors, that table, and the rules for
 * expressions. */
#include "base/path.h"
#include "lang/code/javascript/specifiers.h"
#include "lang/code/javascript/tsconfig.h"
#include "lang/code/javascript/walk.h"
#include "lang/shared/text.h"

static const char builtin_members[] =
    "add addEventListener append appendChild apply assign at bind call catch charAt clear close "
    "concat constructor contains data delete done end endsWith entries error every exec fill "
    "filter finally find findIndex flat flatMap focus forEach from get has hasOwnProperty height "
    "id includes index indexOf join json key keys lastIndexOf length log map match message name "
    "next on once parse pop push reduce remove removeChild removeEventListener replace reverse set "
    "shift size slice some sort splice split stack startsWith status style substring target test "
    "text then toJSON toLowerCase toString toUpperCase trim type unshift value valueOf values "
    "width write";

/* ---- Shapes of nodes ------------------------------------------------------------------------- */

const Node *js_unwrap(const Node *node)
{
    while (node_is(node, "parenthesized_expression") || node_is(node, "as_expression") ||
           node_is(node, "satisfies_expression") || node_is(node, "non_null_expression"))
        node = node->child;
    return node;
}

Slice js_key(const Node *node)
{
    if (node_is(node, "string"))
        return node->child && !node->child->next ? node->child->text : EMPTY_SLICE;
    return node && !node->child && !node_is(node, "number") ? node->text : EMPTY_SLICE;
}

bool js_is_function(const Node *node)
{
    return node_is(node, "function_expression") || node_is(node, "arrow_function") ||
           node_is(node, "generator_function");
}

bool js_is_top_level(const Reader *reader)
{
    return scope_beyond_blocks(reader->scope)->holds_symbols;
}

/* ---- Expressions ----------------------------------------------------------------------------- */

static Use *read_identifier(Reader *reader, const Node *node)
{
    if (js_is_exports(reader, node))
        return use_scope(reader, symbol_name(script_of(reader)->module));
    return use_name(reader, node->text, JS_VALUES);
}

static Use *read_receiver(Reader *reader, const Node *node)
{
    return use_unlinked(use_name(reader, node->text, JS_VALUES));
}

static Use *read_member(Reader *reader, const Node *node)
{
    if (js_is_exports(reader, node))
        return use_scope(reader, symbol_name(script_of(reader)->module));
    const Node *property = node_field(node, "property");
    const Node *object_node = node_field(node, "object");
    const Node *specifier = js_required(js_unwrap(object_node));
    if (specifier) {
        Imported module = js_import(reader, specifier);
        return use_as(js_use_export(reader, &module, node_text(property)), XREF_USE);
    }
    Use *object = read_node(reader, object_node);
    if (node_says(property, "default") && object && object->scope) {
        Use *exported = js_use_default_of(reader, object, property->text);
        if (exported)
            return exported;
    }
    /* A class and its prototype are one scope. */
    if (node_says(property, "prototype"))
        return use_either(reader, object, object);
    bool is_in_type =
        node_is(node->parent, "nested_identifier") || node_is(node, "nested_identifier");
    return use_member(reader, object, node_text(property), is_in_type ? JS_NAMES : JS_PROPERTIES);
}

/* `(a)`, `a!` and `: T` stand for what they hold. */
static Use *read_wrapped(Reader *reader, const Node *node)
{
    Use *use = read_node(reader, node->child);
    for (const Node *other = node->child ? node->child->next : NULL; other; other = other->next)
        read_node(reader, other);
    return use;
}

/* `<div>` is HTML's, and `<Panel>` is a variable. */
static void read_element(Reader *reader, const Node *node)
{
    const Node *name = node_field(node, "name");
    if (node_is(name, "member_expression") ||
        (node_is(name, "identifier") && has_capital(name->text)))
        use_as(read_node(reader, name), XREF_CALL);
    read_children_except(reader, node, "name");
}

/* ---- A file ---------------------------------------------------------------------------------- */

static bool is_module(Reader *reader, const Node *root)
{
    Script *script = script_of(reader);
    bool is_commonjs = false;
    FOR_EACH_CHILD (statement, root) {
        script->is_es_module |=
            node_is(statement, "import_statement") || node_is(statement, "export_statement");
        is_commonjs |= js_is_commonjs(statement);
    }
    return script->is_es_module || is_commonjs ||
           word_is_among(slice_after_last(reader->source->path, '.'), "mjs cjs mts cts");
}

static void define_module(Reader *reader)
{
    Arena *arena = reader->arena;
    Script *script = script_of(reader);
    Slice name = module_of_path(arena, reader->source->path);
    script->module =
        js_define_module(reader, name, script->is_declaration_file ? XREF_DECLARATION : 0, NULL);
    if (slice_is(path_name(name), "index")) {
        Use *index = use_member(reader, use_scope(reader, EMPTY_SLICE), name, JS_MODULES);
        Slice folder = module_of_path(arena, path_folder(reader->source->path));
        define_alias(reader, EMPTY_SLICE, folder, (Sort){"module", JS_FOLDER, 0}, index);
    }
}

static void bind_global_object(Reader *reader)
{
    static const char *const names[] = {"window", "globalThis", "global"};
    Use *global = use_scope(reader, EMPTY_SLICE);
    scope_add_fallback(reader, reader->scope, global, XREF_ALL_SPACES);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        bind_name(reader, reader->scope, slice_of(names[i]), JS_VALUES)->members = global;
    js_bind_receiver(reader, (Receiver){0});
}

static void finish_symbols(Reader *reader)
{
    Script *script = script_of(reader);
    for (size_t i = 0; i < script->exported.count; i++) {
        const Binding *binding =
            binding_in(reader, script->top, script->exported.items[i], JS_NAMES);
        for (unsigned tried = 0; binding && tried < MOST_REBINDINGS; tried++) {
            if (binding->symbol)
                binding->symbol->entity.definition.flags &= ~(unsigned)XREF_PRIVATE;
            binding = binding->earlier;
        }
    }
    /* Moves the symbols of a JavaScript file into the second set of spaces; see walk.h. Those of a
     * `.d.ts` file move too, so that they declare, and lend their comments to, the JavaScript
     * beside them. */
    bool is_compiled = script->is_typescript && !script->is_declaration_file;
    for (size_t i = 0; !is_compiled && i < reader->symbols.count; i++) {
        XrefDefinition *definition = &reader->symbols.items[i]->entity.definition;
        definition->space += definition->space == JS_FOLDER ? 0 : JS_SPACE_COUNT;
        definition->flags |= script->is_declaration_file ? XREF_DECLARATION : 0;
    }
}

/* What nothing marks is public, unless its module keeps it to itself. */
static void settle_visibility(Reader *reader)
{
    for (size_t i = 0; i < reader->symbols.count; i++) {
        XrefDefinition *definition = &reader->symbols.items[i]->entity.definition;
        if (definition->visibility == XREF_VISIBLE_UNKNOWN)
            definition->visibility =
                definition->flags & XREF_PRIVATE ? XREF_VISIBLE_PRIVATE : XREF_VISIBLE_PUBLIC;
    }
}

static void read_file(Reader *reader, const Node *root)
{
    Script *script = script_of(reader);
    script->is_comment_read = ARENA_NEW_ARRAY(reader->arena, bool, reader->comments.count + 1);
    if (!script->is_comment_read)
        return;
    define_module(reader);
    bind_global_object(reader);
    if (is_module(reader, root))
        reader->module = symbol_name(script->module);
    script->top = scope_open_named(reader, SCOPE_MODULE, reader->module);
    if (reader->module.length > 0 && !script->is_declaration_file)
        script->top->symbol_flags = XREF_PRIVATE;
    js_read_statements(reader, root);
    js_finish_commonjs(reader);
    js_read_other_comments(reader);
    finish_symbols(reader);
    settle_visibility(reader);
}

static const Rule rules[] = {
    {"identifier", .name = read_identifier},
    {"shorthand_property_identifier", .name = read_identifier},
    {"this", .name = read_receiver},
    {"super", .name = read_receiver},
    {"member_expression", .name = read_member},
    {"nested_identifier", .name = read_member},
    {"parenthesized_expression", .name = read_wrapped},
    {"non_null_expression", .name = read_wrapped},
    {"instantiation_expression", .name = read_wrapped},
    {"call_expression", .name = js_read_call},
    {"new_expression", .name = js_read_new},
    {"as_expression", .name = js_read_cast},
    {"satisfies_expression", .name = js_read_cast},
    {"await_expression", .name = js_read_await},
    {"subscript_expression", .name = js_read_subscript},
    {"ternary_expression", .name = js_read_choice},
    {"binary_expression", .name = js_read_choice},
    {"array", .name = js_read_literal},
    {"string", .name = js_read_literal},
    {"template_string", .name = js_read_literal},
    {"regex", .name = js_read_literal},
    {"return_statement", .read = js_read_return},
    {"assignment_expression", .read = js_read_assignment},
    {"augmented_assignment_expression", .read = js_read_update},
    {"update_expression", .read = js_read_update},
    {"object", .read = js_read_object},
    {"jsx_opening_element", .read = read_element},
    {"jsx_self_closing_element", .read = read_element},
    {"jsx_closing_element", .read = read_nothing},
    {"jsx_namespace_name", .read = read_nothing},
    {"import_attribute", .read = read_nothing},

    {"statement_block", .read = read_block},
    {"switch_body", .read = read_block},
    {"for_statement", .read = read_block},
    {"for_in_statement", .read = js_read_loop},
    {"catch_clause", .read = js_read_catch},
    {"variable_declaration", .read = js_read_variables},
    {"lexical_declaration", .read = js_read_variables},
    {"function_declaration", .read = js_read_function_declaration},
    {"generator_function_declaration", .read = js_read_function_declaration},
    {"function_signature", .read = js_read_function_declaration},
    {"function_expression", .name = js_read_function_expression},
    {"generator_function", .name = js_read_function_expression},
    {"arrow_function", .name = js_read_function_expression},
    {"class_declaration", .read = js_read_class_declaration},
    {"abstract_class_declaration", .read = js_read_class_declaration},
    {"class", .read = js_read_class_expression},
    {"import_statement", .read = js_read_import},
    {"import_alias", .read = js_read_import_alias},
    {"export_statement", .read = js_read_export},

    {"type_identifier", .name = js_read_type_name},
    {"nested_type_identifier", .name = js_read_qualified_type},
    {"generic_type", .name = js_read_generic_type},
    {"union_type", .name = js_read_union_type},
    {"type_annotation", .name = read_wrapped},
    {"parenthesized_type", .name = read_wrapped},
    {"readonly_type", .name = read_wrapped},
    {"constraint", .name = read_wrapped},
    {"predefined_type", .name = js_read_builtin_type},
    {"array_type", .name = js_read_array_type},
    {"tuple_type", .name = js_read_tuple_type},
    {"this_type", .name = js_read_this_type},
    {"interface_declaration", .read = js_read_interface},
    {"type_alias_declaration", .read = js_read_type_alias},
    {"enum_declaration", .read = js_read_enum},
    {"internal_module", .read = js_read_namespace},
    {"module", .read = js_read_namespace},
    {"ambient_declaration", .read = js_read_ambient},
    {"object_type", .read = js_read_object_type},
    {"function_type", .name = js_read_function_expression},
    {"constructor_type", .name = js_read_function_expression},
    {"call_signature", .name = js_read_function_expression},
    {"construct_signature", .name = js_read_function_expression},
    {"type_parameter", .read = js_read_type_parameter},
    {"mapped_type_clause", .read = js_read_type_parameter},
    {"infer_type", .read = js_read_type_parameter},
    {"index_signature", .read = js_read_index_signature},
    {"conditional_type", .read = js_read_conditional_type},
    {"required_parameter", .read = js_read_tuple_member},
    {"optional_parameter", .read = js_read_tuple_member},
    {0},
};

static void extract(const Source *source, XrefBuilder *builder)
{
    static const Syntax syntax = {rules,
                                  XREF_DOT,
                                  JS_MEMBERS,
                                  builtin_members,
                                  read_file,
                                  OMIT_BLOCK_COMMENTS,
                                  .has_open_types = true};
    Script script = {
        .is_typescript = strcmp(source->language->name, "typescript") == 0,
        .is_declaration_file = slice_ends_with(slice_before_last(source->path, '.'), SLICE(".d")),
    };
    syntax_extract(source, builder, &syntax, &script);
    xref_add_notice(builder, tsconfig_problem(source->surroundings));
}

static const FrontEnd front_end = {SYNTAX_VERSION(4), extract, tsconfig_survey};

const TSLanguage *tree_sitter_javascript(void);
const TSLanguage *tree_sitter_tsx(void);
const TSLanguage *tree_sitter_typescript(void);

#define JAVASCRIPT_KEYWORDS                                                                        \
    "break case continue default do else for if return switch while catch finally throw try "      \
    "as async await class const debugger delete export extends false from function import in "     \
    "instanceof let new null of static super this true typeof undefined var void with yield"

const Language javascript_language = {
    .name = "javascript",
    .aliases = WORDS("js"),
    .endings = WORDS("js", "mjs", "cjs", "jsx"),
    .interpreters = WORDS("node", "nodejs"),
    .line_comments = WORDS("//"),
    .block_comments = c_block_comments,
    .enum_values = ENUM_VALUES_UNDER_TYPE,
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "=", ",", "}"),
    .highlighting = {"\"'", "`", HIGHLIGHT_REGEXES},
    .keywords = JAVASCRIPT_KEYWORDS,
    .front_end = &front_end,
    .grammars = GRAMMARS({tree_sitter_tsx, ".tsx"}, {tree_sitter_javascript, ""}),
};

const Language typescript_language = {
    .name = "typescript",
    .family = "javascript",
    .aliases = WORDS("ts"),
    .endings = WORDS("ts", "tsx", "mts", "cts"),
    .interpreters = WORDS("ts-node", "deno"),
    .line_comments = WORDS("//"),
    .block_comments = c_block_comments,
    .enum_values = ENUM_VALUES_UNDER_TYPE,
    .prototypes.enders[PROTOTYPE_CLASS] = WORDS("{"),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", ";"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "=", "\n"),
    .prototypes.enders[PROTOTYPE_PROPERTY] = WORDS("{", ";", "=", "\n"),
    .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS(";", "=", "\n"),
    .prototypes.enders[PROTOTYPE_TYPE] = WORDS("{", ";", "="),
    .prototypes.annotation = "@",
    .highlighting = {"\"'", "`", HIGHLIGHT_REGEXES},
    .keywords = JAVASCRIPT_KEYWORDS
    " abstract any boolean declare enum implements infer interface keyof namespace never "
    "number private protected public readonly satisfies string type unknown",
    .front_end = &front_end,
    .grammars = GRAMMARS({tree_sitter_tsx, ".tsx"}, {tree_sitter_typescript, ""}),
};
