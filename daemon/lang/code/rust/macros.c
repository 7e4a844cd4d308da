/* `macro_rules!`, and what can be made out of a macro's arguments without expanding it. */
#include "lang/code/rust/walk.h"
#include "lang/shared/text.h"

enum { DEEPEST_MACRO = 6 }; /* each level parses its text once more */

/* ---- Names among tokens ---------------------------------------------------------------------- */

static bool is_path_token(const Node *token)
{
    return node_is(token, "identifier") || node_is(token, "self") || node_is(token, "super") ||
           node_is(token, "crate") || node_says(token, "$crate");
}

/* The punctuation that leads up to a token, without white space. */
static Slice gap_before(const Node *token)
{
    const char *start = token->previous ? node_end(token->previous) : token->parent->text.data;
    return slice_trim(slice_between(start, token->text.data));
}

/* `previous` is the use that the token before it made, or NULL. */
static Use *read_token(Reader *reader, const Node *token, Use *previous)
{
    Slice gap = gap_before(token);
    const char *after = skip_spaces(node_end(token));
    bool is_scope = text_starts_with(after, "::") && after[2] != '<';
    bool is_macro = after[0] == '!' && after[1] != '=';
    bool is_called = *after == '(';
    Use *use = NULL;
    if (slice_ends_with(gap, SLICE(".")) && !slice_ends_with(gap, SLICE(".."))) {
        bool is_plain = previous && previous->scope && !has_capital(previous->identifier);
        Use *object = gap.length > 1 ? NULL : is_plain ? previous : rust_value_of(reader, previous);
        use = use_member(reader, object, token->text,
                         is_called || *after == ':' ? RUST_METHODS : RUST_FIELDS);
    } else if (node_is(token, "self") && !is_scope) {
        return read_node(reader, token);
    } else if (slice_ends_with(gap, SLICE("::"))) {
        if (previous && slice_is(gap, "::"))
            use = rust_step(reader, previous, token->text,
                            is_scope   ? RUST_SCOPES
                            : is_macro ? RUST_MACROS
                                       : RUST_VALUES);
    } else if (is_scope || is_macro || is_called || has_capital(token->text) ||
               (*after && strchr(".,)]};", *after))) {
        /* Others are labels, lifetimes, attributes or the macro's own words. */
        if (token->text.data[-1] != '\'' && token->text.data[-1] != '#')
            use = rust_step(reader, NULL, token->text,
                            is_scope   ? RUST_SCOPES
                            : is_macro ? RUST_MACROS
                                       : RUST_VALUES);
    }
    if (use && use->identifier.length > 0) {
        use->flags = XREF_TENTATIVE;
        use->type = is_called || is_macro ? XREF_CALL : XREF_USE;
    }
    return use;
}

/* Whether the token is the `size` of `{ size: 2 }`. */
static bool names_field(const Node *token)
{
    const char *after = skip_spaces(node_end(token));
    Slice gap = gap_before(token);
    return node_is(token, "identifier") && after[0] == ':' && after[1] != ':' &&
           (slice_ends_with(gap, SLICE("{")) || slice_ends_with(gap, SLICE(",")));
}

/* `type`, unless NULL, is the struct that the tokens give the fields of. */
static void read_group(Reader *reader, const Node *tokens, Use *type)
{
    Use *previous = NULL;
    FOR_EACH_CHILD (token, tokens) {
        Slice gap = gap_before(token);
        if (type && names_field(token)) {
            use_as(use_member(reader, type, token->text, RUST_FIELDS), XREF_ASSIGN)->flags =
                XREF_TENTATIVE;
            previous = NULL;
        } else if (is_path_token(token)) {
            previous = read_token(reader, token, previous);
        } else {
            Use *before = gap.length == 0 ? previous : NULL;
            bool is_literal =
                before && token->text.data[0] == '{' && has_capital(before->identifier);
            if (!slice_ends_with(gap, SLICE("#")))
                read_group(reader, token, is_literal ? before : NULL);
            previous = before && token->text.data[0] == '('
                           ? rust_result_of(reader, before, token->child != NULL)
                           : NULL;
        }
    }
}

static void read_tokens(Reader *reader, const Node *tokens)
{
    read_group(reader, tokens, NULL);
}

/* ---- Items among tokens ---------------------------------------------------------------------- */

static bool is_item(const Node *node)
{
    if (node_is(node, "expression_statement"))
        return node_is(node->child, "macro_invocation");
    return !node_is(node, "let_declaration") && !node_is(node, "ERROR");
}

/* Whether the tokens are worth parsing. */
static bool may_hold_items(const Node *tokens)
{
    static const char *const keywords[] = {"fn",    "use",  "mod",   "struct", "enum", "impl",
                                           "trait", "type", "const", "static", "union"};
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (node_has_keyword(tokens, keywords[i]))
            return true;
    }
    FOR_EACH_CHILD (token, tokens) {
        if (*node_end(token) == '!' && node_is(token, "identifier"))
            return true;
    }
    return false;
}

/* `cfg_net! { pub mod net; }` is read as the items that it wraps. False if it holds more. */
static bool read_wrapped_items(Reader *reader, const Node *tokens)
{
    Rust *rust = rust_of(reader);
    if (tokens->text.length < 2 || !may_hold_items(tokens))
        return false;
    if (rust->macro_depth == DEEPEST_MACRO) {
        xref_add_notice(reader->builder, SLICE("only 6 levels of macro calls are searched for "
                                               "items, so deeper ones are not defined"));
        return false;
    }
    const Node *root =
        reader_parse_part(reader, (Slice){tokens->text.data + 1, tokens->text.length - 2});
    FOR_EACH_CHILD (item, root) {
        if (!is_item(item))
            return false;
    }
    rust->macro_depth++;
    read_children(reader, root);
    rust->macro_depth--;
    return root != NULL;
}

/* ---- Items that a macro of this file names after an argument --------------------------------- */

enum { MOST_TOKENS = 256 }; /* of a macro that are looked at, since every call does it again */

static size_t commas_before(const Node *token)
{
    size_t count = 0;
    for (; token; token = token->previous)
        count += slice_contains(gap_before(token), ',');
    return count;
}

/* The lone identifier in the call that stands where the rule's pattern has `variable`, or NULL. */
static const Node *argument_for(const Node *rule, Slice variable, const Node *arguments)
{
    const Node *parameter = node_child(node_field(rule, "left"));
    for (size_t i = 0; parameter && !slice_equal(node_text(parameter->child), variable); i++)
        parameter = i < MOST_TOKENS ? parameter->next : NULL;
    size_t commas = parameter ? commas_before(parameter) : 0;
    const Node *argument = parameter ? arguments->child : NULL;
    while (argument && commas > 0) {
        argument = argument->next;
        commas -= argument && slice_contains(gap_before(argument), ',');
    }
    return argument && node_is(argument, "identifier") &&
                   strchr(",)]}", *skip_spaces(node_end(argument)))
               ? argument
               : NULL;
}

/* One rule of a macro, tried on one call. */
typedef struct {
    const Node *rule;
    const Node *call;
    const Node *arguments;
    size_t tokens_seen;
    bool has_macro_items;
} Expansion;

/* Declares what `struct $name` and the like make of the arguments. */
static void declare_macro_items(Reader *reader, Expansion *expansion, const Node *tokens)
{
    static const Sort sorts[] = {
        {"struct", RUST_TYPE, XREF_SCOPE},
        {"enum", RUST_TYPE, XREF_SCOPE},
        {"type", RUST_TYPE, 0},
        {"trait", RUST_TYPE, XREF_SCOPE},
        {"fn", RUST_VALUE, 0},
        {"const", RUST_VALUE, 0},
        {"static", RUST_VALUE, 0},
    };
    for (const Node *token = node_child(tokens); token && expansion->tokens_seen++ < MOST_TOKENS;
         token = token->next) {
        Slice gap = gap_before(token);
        if (slice_is(gap, "!")) /* another macro wraps them */
            declare_macro_items(reader, expansion, token);
        for (size_t i = 0; node_is(token, "metavariable") && i < COUNT_OF(sorts); i++) {
            const Node *name =
                slice_ends_with(gap, slice_of(sorts[i].kind))
                    ? argument_for(expansion->rule, token->text, expansion->arguments)
                    : NULL;
            if (name)
                rust_declare_macro_item(reader, name->text, sorts[i], expansion->call);
            expansion->has_macro_items |= name != NULL;
        }
    }
}

/* ---- Calls ----------------------------------------------------------------------------------- */

static void read_macro_items(Reader *reader, const Use *macro, const Node *call,
                             const Node *arguments)
{
    const MapEntry *definition =
        macro && macro->scope ? map_find(&rust_of(reader)->macros, macro->identifier) : NULL;
    Expansion expansion = {.call = call, .arguments = arguments};
    FOR_EACH_CHILD (rule, definition ? definition->pointer : NULL) {
        if (expansion.has_macro_items || expansion.tokens_seen++ >= MOST_TOKENS)
            break;
        expansion.rule = rule;
        declare_macro_items(reader, &expansion, node_field(rule, "right"));
    }
    if (expansion.tokens_seen > MOST_TOKENS && !expansion.has_macro_items)
        xref_add_notice(reader->builder, SLICE("only 256 tokens of a macro are searched for the "
                                               "items that it defines, so some may be missing"));
}

void rust_read_macro_call(Reader *reader, const Node *node)
{
    Use *macro =
        use_as(rust_read_path(reader, node_field(node, "macro"), NULL, RUST_MACROS), XREF_CALL);
    const Node *tokens = node_find(node, "token_tree");
    const Node *outer =
        node_is(node->parent, "expression_statement") ? node->parent->parent : node->parent;
    bool is_among_items = node_is(outer, "source_file") || node_is(outer, "declaration_list");
    if (is_among_items && macro && slice_is(macro->identifier, "cfg_if")) {
        FOR_EACH_CHILD (branch, tokens) {
            if (branch->text.data[0] == '{' && !read_wrapped_items(reader, branch))
                read_tokens(reader, branch);
        }
    } else if (!is_among_items || !tokens || !read_wrapped_items(reader, tokens)) {
        if (is_among_items && tokens)
            read_macro_items(reader, macro, node, tokens);
        read_tokens(reader, tokens);
    }
}

/* ---- Definitions ----------------------------------------------------------------------------- */

static bool has_attribute(const Node *item, const char *word)
{
    for (const Node *before = item->previous; node_is(before, "attribute_item");
         before = before->previous) {
        if (memmem(before->text.data, before->text.length, word, strlen(word)))
            return true;
    }
    return false;
}

/* `#[macro_export]` and `#[macro_use]` carry a macro out of its module, so it belongs to the crate.
 * Whether a file's own module has `#[macro_use]` is written in another file, so that is assumed. */
static bool stays_in_file(const Node *definition)
{
    if (has_attribute(definition, "macro_export"))
        return false;
    for (const Node *outer = definition->parent; outer; outer = outer->parent) {
        if (node_is(outer, "mod_item") && !has_attribute(outer, "macro_use"))
            return true;
    }
    return false;
}

void rust_read_macro_definition(Reader *reader, const Node *node)
{
    const Node *name = node_field(node, "name");
    if (!name)
        return;
    Binding *binding = bind_name(reader, reader->scope, name->text, XREF_SPACE_BIT(RUST_MACRO));
    MapEntry *entry = map_add(&rust_of(reader)->macros, name->text);
    if (entry)
        entry->pointer = (void *)node;
    Symbol *symbol = NULL;
    if (reader->scope->holds_symbols) {
        symbol = define(
            reader, rust_of(reader)->crate, name->text,
            (Sort){"macro", RUST_MACRO, XREF_IN_MODULE | (stays_in_file(node) ? XREF_PRIVATE : 0)},
            node);
        symbol->entity.definition.prototype =
            arena_format(reader->arena, "macro_rules! %.*s", SLICE_ARGUMENTS(name->text));
        binding_set_symbol(binding, symbol);
    }
    Name enclosing = reader_enter(reader, symbol);
    rust_document(reader, symbol, node);
    FOR_EACH_CHILD (rule, node)
        read_tokens(reader, node_field(rule, "right"));
    reader->enclosing = enclosing;
}
