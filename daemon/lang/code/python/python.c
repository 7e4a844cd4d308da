/* The front end for Python: its descriptor, its table of rules, and the rules for expressions. */
#include "lang/code/python/walk.h"
#include "lang/comments/docstring/python_builtins.h"
#include "lang/pages/sphinx/conf.h"
#include "lang/shared/surroundings.h"

static Use *read_identifier(Reader *reader, const Node *node)
{
    return use_name(reader, node->text, PYTHON_ANYTHING);
}

static Use *read_attribute(Reader *reader, const Node *node)
{
    const Node *object = node->child;
    const Node *member = object ? object->next : NULL;
    bool is_super = node_is(object, "call") && node_says(node_child(object), "super");
    Use *use = read_node(reader, object);
    if (is_super) /* with no bases it is `object`, and no namesake in the tree */
        use = python_of(reader)->class.bases ? python_of(reader)->class.bases
                                             : use_scope(reader, SLICE("object"));
    return use_member(reader, use, node_text(member), PYTHON_ANYTHING);
}

static Use *read_parentheses(Reader *reader, const Node *node)
{
    return read_node(reader, node->child);
}

/* The first child names a parameter or an attribute, and no variable. */
static void read_keyword(Reader *reader, const Node *node)
{
    FOR_EACH_CHILD (child, node) {
        if (child != node->child)
            read_node(reader, child);
    }
}

static void read_augmented_assignment(Reader *reader, const Node *node)
{
    const Node *target = node_field(node, "left");
    use_as(read_node(reader, target), XREF_ASSIGN);
    if (node_says(target, "__all__"))
        python_read_all(reader, node_field(node, "right"));
    else
        read_node(reader, node_field(node, "right"));
}

/* Reads what a `for` goes through, and returns the type of each item. */
static Use *read_iterable(Reader *reader, const Node *loop)
{
    Use *iterable = NULL;
    FOR_EACH_CHILD (child, loop)
        iterable = node_fills(child, "right") ? read_node(reader, child) : iterable;
    return type_element(reader, iterable, 0);
}

static void read_loop(Reader *reader, const Node *node)
{
    python_bind_target(reader, reader->scope, node_field(node, "left"),
                       read_iterable(reader, node));
    read_children_except(reader, node, "left right");
}

static void read_comprehension(Reader *reader, const Node *node)
{
    /* The first iterable is evaluated outside, where it sees the names of a class. */
    const Node *first = node_find(node, "for_in_clause");
    Use *item = read_iterable(reader, first);
    python_bind_target(reader, scope_open(reader, SCOPE_BLOCK), node_field(first, "left"), item);
    FOR_EACH_CHILD (child, node) {
        if (child != first)
            read_node(reader, child);
    }
    scope_close(reader);
}

static void read_walrus(Reader *reader, const Node *node)
{
    Use *value = read_node(reader, node_field(node, "value"));
    python_bind_target(reader, scope_beyond_blocks(reader->scope), node_field(node, "name"), value);
}

/* `with` mostly gives the object itself, and `except` gives an instance of the class. */
static void read_as(Reader *reader, const Node *node)
{
    Use *value = read_node(reader, node->child);
    if (node->child)
        python_bind_target(reader, reader->scope, node->child->next, value);
}

/* In a `case`, a lone name captures, unless it is the class of a class pattern. */
static void read_pattern_name(Reader *reader, const Node *node)
{
    if (node->child && !node->child->next && !node_is(node->parent, "class_pattern")) {
        python_bind_target(reader, reader->scope, node->child, NULL);
        return;
    }
    Use *use = NULL;
    FOR_EACH_CHILD (part, node)
        use = use ? use_member(reader, use, part->text, PYTHON_ANYTHING)
                  : read_identifier(reader, part);
}

static void read_file(Reader *reader, const Node *root)
{
    Python *python = python_of(reader);
    Name name = reader->module = python->module_place.module;
    Scope *scope = python->module_scope = scope_open_named(reader, SCOPE_MODULE, name);
    if (slice_ends_with(reader->source->path, SLICE(".pyi")))
        scope->symbol_flags = XREF_DECLARATION;
    scope_add_fallback(reader, scope, use_scope(reader, name), PYTHON_ANYTHING);
    if (name.length > 0) {
        Sort sort = {"module", PYTHON_MODULE, XREF_SCOPE | scope->symbol_flags};
        /* Docs may name it from any folder that could be on the search path. */
        const SliceArray *path = &python->module_place.search_path;
        for (size_t i = 0; i < path->count; i++)
            sort.flags |= slice_equal(path->items[i], name_parent(name)) ? XREF_IN_MODULE : 0;
        Slice identifier = arena_copy(reader->arena, name_last(name));
        python->module = define(reader, name_parent(name), identifier, sort, NULL);
    }
    python_read_docstring(reader, python->module, node_child(root));
    read_children(reader, root);
    python_finish_module(reader);
    python_finish_printed(reader);
}

static const Rule rules[] = {
    {"identifier", .name = read_identifier},
    {"attribute", .name = read_attribute},
    {"member_type", .name = read_attribute},
    {"parenthesized_expression", .name = read_parentheses},
    {"type", .name = python_read_annotation},
    {"subscript", .name = python_read_subscript},
    {"generic_type", .name = python_read_subscript},
    {"binary_operator", .name = python_read_union},
    {"union_type", .name = python_read_union},
    {"string", .name = python_read_string},
    {"call", .name = python_read_call},
    {"await", .name = python_read_first},
    {"boolean_operator", .name = python_read_first},
    {"conditional_expression", .name = python_read_first},
    {"list", .name = python_read_collection},
    {"dictionary", .name = python_read_collection},
    {"set", .name = python_read_collection},
    {"keyword_argument", .read = read_keyword},
    {"keyword_pattern", .read = read_keyword},
    {"assignment", .read = python_read_assignment},
    {"augmented_assignment", .read = read_augmented_assignment},
    {"named_expression", .read = read_walrus},
    {"for_statement", .read = read_loop},
    {"for_in_clause", .read = read_loop},
    {"list_comprehension", .read = read_comprehension},
    {"set_comprehension", .read = read_comprehension},
    {"dictionary_comprehension", .read = read_comprehension},
    {"generator_expression", .read = read_comprehension},
    {"as_pattern", .read = read_as},
    {"dotted_name", .read = read_pattern_name},
    {"splat_pattern", .read = read_pattern_name},
    {"function_definition", .read = python_read_function},
    {"lambda", .read = python_read_lambda},
    {"class_definition", .read = python_read_class},
    {"type_alias_statement", .read = python_read_type_alias},
    {"global_statement", .read = python_read_declaration},
    {"nonlocal_statement", .read = python_read_declaration},
    {"import_statement", .read = python_read_import},
    {"import_from_statement", .read = python_read_import_from},
    {"future_import_statement", .read = read_nothing},
    {0},
};

static void extract(const Source *source, XrefBuilder *builder)
{
    static const Syntax syntax = {rules,
                                  XREF_DOT,
                                  PYTHON_MEMBERS,
                                  python_builtin_members,
                                  .read_file = read_file,
                                  .has_open_types = true};
    Slice settings = source->surroundings;
    Slice packages = surroundings_take_first(&settings);
    Python python = {.module_place = python_module_place(source, packages),
                     .sphinx_settings = settings,
                     .all = buffer_on(source->scratch)};
    syntax_extract(source, builder, &syntax, &python);
}

static Slice survey_folder(Survey *survey, Slice folder)
{
    return surroundings_join(survey->arena, python_survey(survey, folder),
                             conf_survey_code(survey, folder));
}

static const FrontEnd front_end = {SYNTAX_VERSION(4), extract, survey_folder};

const TSLanguage *tree_sitter_python(void);

const Language python_language = {
    .name = "python",
    .aliases = WORDS("py"),
    .endings = WORDS("py", "pyi", "pyw"),
    .interpreters = WORDS("python", "pypy"),
    .line_comments = WORDS("#"),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(":"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("="),
    .prototypes.line_extender = '\\',
    .highlighting = {"\"'", "", HIGHLIGHT_TRIPLE_QUOTES},
    .keywords =
        "False None True and as assert async await break class continue def del elif else except "
        "finally for from global if import in is lambda nonlocal not or pass raise return try "
        "while with yield",
    .front_end = &front_end,
    .grammars = GRAMMARS({tree_sitter_python, ""}),
};
