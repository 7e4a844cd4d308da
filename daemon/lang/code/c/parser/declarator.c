#include "lang/code/c/parser/declarator.h"

enum { MAX_NESTING = 8 };

/* How much a name in a declaration's head looks like the one declared. The best wins. */
typedef enum {
    RANK_NONE,
    RANK_UNTYPED_CALL,   /* DEFINE_LOCK(a) */
    RANK_MACRO_VALUES,   /* int ALIGNED(8) */
    RANK_RESERVED,       /* int __name */
    RANK_CAPITALS,       /* int NAME */
    RANK_MACRO_NAMES,    /* int NAME(a) */
    RANK_PLAIN,          /* int name */
    RANK_MACRO_FUNCTION, /* int NAME(int a) */
    RANK_PLAIN_VALUES,   /* Type name(1) */
    RANK_FUNCTION,       /* int name(a) */
} Rank;

typedef struct {
    DeclaratorSetting setting;
    Declarator *found;
    Rank rank;
    WrittenName previous; /* the latest name with no parentheses */
    bool has_sure_type;   /* from a keyword, as opposed to a name that may be a macro */
    unsigned nesting;
} Reader;

static const Token *read_head(Reader *reader, const Token *token);

bool is_constructor(const WrittenName *name, Slice class_name)
{
    const Token *identifier = first_identifier(name);
    for (; identifier != name->last; identifier = next_identifier(identifier))
        class_name = token_text(identifier);
    return slice_equal(class_name, token_text(name->last));
}

bool needs_no_type(const WrittenName *name, Slice class_name)
{
    return name->last->kind != TOKEN_NAME || is_constructor(name, class_name);
}

const Token *find_old_style_body(const Token *parameters)
{
    size_t count = 0;
    for (const Token *token = parameters; token->kind != TOKEN_CLOSE_PAREN; token += 2, count++)
        if (token[1].kind != TOKEN_NAME ||
            (token[2].kind != TOKEN_COMMA && token[2].kind != TOKEN_CLOSE_PAREN))
            return NULL;

    const Token *token = token_after(parameters);
    if (token->kind != TOKEN_NAME && !token_is_specifier(token))
        return NULL;
    for (unsigned steps = 0; steps < LOOKAHEAD_LIMIT && count > 0; steps++) {
        if (token_ends_group(token) || token->kind == TOKEN_OPEN_BRACE ||
            token->kind == TOKEN_EQUALS)
            break;
        if (token->kind == TOKEN_SEMICOLON && token[1].kind == TOKEN_OPEN_BRACE)
            return token + 1;
        count -= token->kind == TOKEN_SEMICOLON;
        token = token_after(token);
    }
    return NULL;
}

static bool has_function(const Reader *reader)
{
    return reader->rank >= RANK_MACRO_FUNCTION ||
           (reader->rank == RANK_MACRO_NAMES && reader->has_sure_type);
}

/* Drops the best candidate so far, which has turned out to be part of the type. */
static void forget_name(Reader *reader)
{
    reader->rank = RANK_NONE;
    reader->found->name.first = NULL;
    reader->found->parameters = NULL;
    reader->found->pointee_list = NULL;
    reader->setting.is_typed = true;
}

/* Whether `(` opens a declarator, as in `(*name)(int)` or `(name)(int)`. */
static bool opens_declarator(const Token *open, bool is_cpp)
{
    TokenKind after = token_after(open)->kind;
    if (after != TOKEN_OPEN_PAREN && after != TOKEN_OPEN_BRACKET)
        return false;
    if (after == TOKEN_OPEN_BRACKET && token_after(open)[1].kind == TOKEN_OPEN_BRACKET)
        return false;
    const Token *token = open + 1;
    if (token->kind == TOKEN_NAME && after == TOKEN_OPEN_PAREN)
        return read_name(token, is_cpp).end->kind != TOKEN_COMMA;
    return token->kind == TOKEN_STAR || token->kind == TOKEN_AMPERSAND ||
           token->kind == TOKEN_OPEN_PAREN || token->kind == TOKEN_QUALIFIER ||
           token->kind == TOKEN_ATTRIBUTE || token->text[0] == '^';
}

static Rank rank_call(Reader *reader, const WrittenName *name, Contents contents)
{
    if (reader->setting.is_cpp && needs_no_type(name, reader->setting.class_name))
        return RANK_FUNCTION;
    if (!reader->setting.is_typed)
        return RANK_UNTYPED_CALL;
    if (name->first != name->last || !looks_like_macro(name->last))
        return contents == HOLDS_VALUES ? RANK_PLAIN_VALUES : RANK_FUNCTION;
    if (contents == HOLDS_PARAMETERS)
        return RANK_MACRO_FUNCTION;
    return contents == HOLDS_NAMES ? RANK_MACRO_NAMES : RANK_MACRO_VALUES;
}

/* `size_t`, `u64` or `Valve`. */
static bool looks_like_type(const Token *name)
{
    Slice text = token_text(name);
    return slice_ends_with(text, SLICE("_t")) || (text.length > 1 && is_digit(text.data[1])) ||
           (to_lower(text.data[0]) != text.data[0] && !is_capitals(name));
}

static Rank rank_alone(const Reader *reader, const WrittenName *name)
{
    if (!reader->setting.is_typed)
        return RANK_NONE;
    /* EXPORTED size_t LIMIT */
    if (!reader->has_sure_type && !reader->found->is_indirect && name->end->kind == TOKEN_NAME &&
        reader->previous.first && looks_like_macro(reader->previous.last) &&
        looks_like_type(name->last) && name->end[1].kind != TOKEN_OPEN_PAREN)
        return RANK_NONE;
    if (name->first != name->last || !looks_like_macro(name->last) ||
        name->end->kind == TOKEN_OPEN_BRACKET)
        return RANK_PLAIN;
    return name->last->text[0] == '_' ? RANK_RESERVED : RANK_CAPITALS;
}

static void choose(Reader *reader, const WrittenName *name, Rank rank)
{
    Declarator *found = reader->found;
    reader->rank = rank;
    found->name = *name;
    found->parameters = NULL;
    found->is_typed = reader->setting.is_typed;
    if (!found->is_indirect) {
        found->start = name->first;
        found->type = reader->previous;
    }
}

/* Returns the next token, or NULL if the head ends before this name. */
static const Token *read_candidate(Reader *reader, const Token *token)
{
    bool is_cpp = reader->setting.is_cpp;
    if (has_function(reader) && token->kind == TOKEN_NAME && token_starts_line(token) &&
        !looks_like_macro(token) && !token_is(token, "override") && !token_is(token, "final") &&
        (reader->rank > RANK_MACRO_FUNCTION || token[1].kind != TOKEN_OPEN_PAREN))
        return token_is(token, "requires") ? token + 1 : NULL;

    WrittenName name = read_name(token, is_cpp);
    const Token *next = name.end;
    if (next->kind != TOKEN_OPEN_PAREN || opens_declarator(next, is_cpp)) {
        Rank rank = rank_alone(reader, &name);
        bool is_later_better = rank == RANK_PLAIN || rank == RANK_CAPITALS ||
                               (rank == RANK_RESERVED && (reader->found->storage & IS_TYPEDEF));
        if (rank > reader->rank || (rank == reader->rank && is_later_better))
            choose(reader, &name, rank);
        reader->previous = name;
    } else {
        Contents contents = guess_contents(next, is_cpp);
        Rank rank = rank_call(reader, &name, contents);
        /* What has a body is a function, and not a variable with a macro after it. */
        if (rank == RANK_MACRO_NAMES && reader->rank == RANK_PLAIN &&
            token_after(next)->kind == TOKEN_OPEN_BRACE)
            rank = RANK_MACRO_FUNCTION;
        if (rank > reader->rank) {
            choose(reader, &name, rank);
            reader->found->parameters = next;
            reader->found->contents = contents;
        }
        next = token_after(next);
    }
    reader->setting.is_typed = true;
    return next;
}

static const Token *read_nested(Reader *reader, const Token *open)
{
    Declarator *found = reader->found;
    Declarator inner = {0};
    Reader nested = {.setting = reader->setting, .found = &inner, .nesting = reader->nesting + 1};
    nested.setting.is_typed = true;
    if (nested.nesting < MAX_NESTING)
        read_head(&nested, open + 1 + (open[1].text[0] == '^'));

    const Token *next = token_after(open);
    bool is_typed = reader->setting.is_typed;
    forget_name(reader);
    reader->rank = RANK_FUNCTION;
    if (!found->is_indirect)
        found->start = open;
    found->name = inner.name;
    found->parameters = inner.parameters;
    found->contents = inner.contents;
    found->is_typed = is_typed;
    found->is_indirect |= inner.is_indirect;
    if (next->kind != TOKEN_OPEN_PAREN)
        return next;
    if (inner.is_indirect || inner.parameters || open[1].text[0] == '^') {
        found->pointee_list = next;
    } else {
        found->parameters = next;
        found->contents = HOLDS_PARAMETERS;
    }
    return token_after(next);
}

/* Whether a keyword starts the next declaration, since this one has lost its semicolon. */
static bool starts_another(const Reader *reader, const Token *keyword)
{
    if (keyword->kind == TOKEN_QUALIFIER)
        return has_function(reader) && token_starts_line(keyword) &&
               token_is_specifier(keyword + 1);
    if (has_function(reader))
        return true;
    const Declarator *found = reader->found;
    if (found->tag.body && (keyword->kind <= TOKEN_TYPEOF || token_is_tag_keyword(keyword)))
        return true;
    return token_starts_line(keyword) &&
           (found->tag.body || (reader->has_sure_type && reader->rank >= RANK_PLAIN));
}

static const Token *read_specifier(Reader *reader, const Token *token)
{
    Declarator *found = reader->found;
    if (starts_another(reader, token))
        return NULL;
    switch (token->kind) {
    case TOKEN_QUALIFIER:
        /* _Atomic(int) is a type, where explicit(bool) is not. */
        if (token[1].kind != TOKEN_OPEN_PAREN || opens_declarator(token + 1, false))
            return token + 1;
        reader->setting.is_typed |= !(token->flags & TOKEN_CPP_ONLY);
        return token_after(token + 1);
    case TOKEN_STATIC:
        found->storage |= IS_STATIC;
        return token + 1;
    case TOKEN_EXTERN:
        found->storage |= IS_EXTERN;
        return token + 1 + (token[1].kind == TOKEN_STRING);
    case TOKEN_TYPEDEF:
        found->storage |= IS_TYPEDEF;
        return token + 1;
    case TOKEN_FRIEND:
        found->storage |= IS_FRIEND;
        return token + 1;
    default:
        break;
    }
    forget_name(reader);
    reader->has_sure_type = true;
    reader->previous.first = NULL;
    found->is_indirect = false;
    if (token->kind == TOKEN_TYPE)
        return token + 1;
    if (token->kind == TOKEN_TYPEOF) {
        token = token_skip_parentheses(token + 1);
        bool has_member = token->kind == TOKEN_COLONS && !(token->flags & TOKEN_SPACED);
        return has_member && starts_name(token) ? read_name(token, true).end : token;
    }
    found->tag = read_tag_head(token, reader->setting.is_cpp);
    reader->previous = found->tag.name;
    return found->tag.end;
}

static const Token *read_pointer(Reader *reader, const Token *token)
{
    Declarator *found = reader->found;
    if (token->kind == TOKEN_AMPERSAND && reader->rank >= RANK_MACRO_FUNCTION)
        return token + 1;
    if (reader->rank > RANK_MACRO_FUNCTION || !reader->setting.is_typed)
        return NULL;
    forget_name(reader);
    if (!found->is_indirect) {
        found->start = token;
        found->type = reader->previous;
    }
    found->is_indirect = true;
    return token + 1;
}

/* After `->` or `requires`, nothing more is declared. */
static const Token *skip_function_tail(const Token *token)
{
    while (!token_ends_group(token) && token->kind != TOKEN_SEMICOLON &&
           token->kind != TOKEN_EQUALS && token->kind != TOKEN_COMMA &&
           token->kind != TOKEN_COLON && token->kind != TOKEN_TRY &&
           token->kind != TOKEN_OPEN_BRACE && token->kind != TOKEN_SPARE_BRACE) {
        token = step_over_angles(token);
    }
    return token;
}

static const Token *read_parentheses(Reader *reader, const Token *open)
{
    if (reader->rank == RANK_FUNCTION)
        return token_after(open);
    if (!reader->setting.is_typed)
        return NULL;
    bool is_alone = reader->rank == RANK_NONE && (open[1].kind == TOKEN_STAR || open->reach == 2);
    if (is_alone || opens_declarator(open, reader->setting.is_cpp))
        return read_nested(reader, open);
    /* The parameters of a function type that has no name. */
    reader->found->pointee_list = open;
    return token_after(open);
}

/* Reads one item of the head. Returns the next token, or NULL if the head ends here. */
static const Token *read_item(Reader *reader, const Token *token)
{
    if (token_is_specifier(token))
        return read_specifier(reader, token);
    switch (token->kind) {
    case TOKEN_NAME:
    case TOKEN_OPERATOR:
        return read_candidate(reader, token);
    case TOKEN_COLONS:
        return starts_name(token) ? read_candidate(reader, token) : token + 1;
    case TOKEN_TILDE:
        return token[1].kind == TOKEN_NAME && token[2].kind == TOKEN_OPEN_PAREN
                   ? read_candidate(reader, token)
                   : NULL;
    case TOKEN_STAR:
    case TOKEN_AMPERSAND:
        return read_pointer(reader, token);
    case TOKEN_OPEN_PAREN:
        return read_parentheses(reader, token);
    case TOKEN_OPEN_BRACKET:
    case TOKEN_ELLIPSIS:
        return token_after(token);
    case TOKEN_ATTRIBUTE:
        return token_skip_parentheses(token + 1);
    case TOKEN_ASM:
    case TOKEN_EXCEPTIONS:
        return reader->found->name.first ? token_skip_parentheses(token + 1) : NULL;
    default:
        return NULL;
    }
}

/* `int name PROTO((int a))` is how old headers hide their parameters. */
static bool wraps_parameters(const Reader *reader, const Token *token)
{
    return reader->found->name.first && reader->found->name.end == token &&
           token->kind == TOKEN_NAME && token[1].kind == TOKEN_OPEN_PAREN &&
           token[2].kind == TOKEN_OPEN_PAREN && token[2].reach + 2 == token[1].reach &&
           guess_contents(token + 2, false) == HOLDS_PARAMETERS;
}

static const Token *read_head(Reader *reader, const Token *token)
{
    Declarator *found = reader->found;
    for (unsigned steps = 0; steps < LOOKAHEAD_LIMIT; steps++) {
        if (found->parameters) {
            if (token->kind == TOKEN_ARROW ||
                (reader->setting.is_cpp && token_is(token, "requires")))
                return skip_function_tail(token);
            if (found->contents == HOLDS_NAMES && token == token_after(found->parameters) &&
                find_old_style_body(found->parameters))
                break;
        } else if (wraps_parameters(reader, token)) {
            reader->rank = RANK_FUNCTION;
            found->parameters = token + 2;
            found->contents = HOLDS_PARAMETERS;
            token = token_after(token + 1);
        }
        const Token *next = read_item(reader, token);
        if (!next)
            break;
        token = next;
    }
    return token;
}

void declarator_read(const Token *first, DeclaratorSetting setting, Declarator *declarator)
{
    *declarator = (Declarator){.start = first};
    Reader reader = {.setting = setting, .found = declarator};
    declarator->end = read_head(&reader, first);
    if (reader.rank == RANK_MACRO_VALUES && !setting.is_cpp)
        declarator->is_typed = false;
}
