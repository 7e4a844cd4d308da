/* The outline of C# and ActionScript. A declaration's name is the word after `class` and its like,
 * or else the last word before the punctuation that ends the name. */
#include "lang/comments/topics/outline.h"

#include "lang/comments/topics/comments.h"
#include "lang/shared/text.h"

/* Every link repeats the list of `using` names, so without a bound the findings could grow as the
 * square of the file. */
enum { MOST_USINGS = 128 };

typedef enum {
    ROLE_MEMBER,    /* says the kind of a member, whose name is still to come */
    ROLE_TYPE,      /* the next word is the name */
    ROLE_NAMESPACE, /* likewise */
    ROLE_PACKAGE,   /* ActionScript's braces, which Natural Docs does not count as a scope */
    ROLE_USING,
    ROLE_IMPORT,
} Role;

typedef struct {
    const char *word;
    Role role;
    Kind kind;
} Introducer;

static const Introducer introducers[] = {
    {"class", ROLE_TYPE, KIND_CLASS},         {"struct", ROLE_TYPE, KIND_CLASS},
    {"record", ROLE_TYPE, KIND_CLASS},        {"interface", ROLE_TYPE, KIND_INTERFACE},
    {"enum", ROLE_TYPE, KIND_ENUMERATION},    {"namespace", ROLE_NAMESPACE, KIND_CLASS},
    {"package", ROLE_PACKAGE, KIND_CLASS},    {"using", ROLE_USING, KIND_GENERIC},
    {"import", ROLE_IMPORT, KIND_GENERIC},    {"const", ROLE_MEMBER, KIND_CONSTANT},
    {"delegate", ROLE_MEMBER, KIND_DELEGATE}, {"event", ROLE_MEMBER, KIND_EVENT},
    {"get", ROLE_MEMBER, KIND_PROPERTY},      {"set", ROLE_MEMBER, KIND_PROPERTY},
};

typedef struct {
    const char *start; /* NULL until its first token */
    const Introducer *introducer;
    Slice word;      /* the last one */
    size_t brackets; /* open square and angle ones, whose words name nothing */
    bool is_named;   /* the rest of it does not matter */
    bool has_members;
    Name inner_scope; /* that of its members */
} Statement;

typedef struct {
    Arena *arena;
    Outline outline;
    Name scope;
    SliceArray outer_scopes;
    size_t skipped_depth; /* of braces that are no scope */
    Statement statement;
} Walker;

static void add_mark(Walker *walker, Mark mark)
{
    mark.using_count = walker->outline.usings.count;
    ARRAY_PUSH(walker->arena, &walker->outline.marks, mark);
}

static bool has_role(const Statement *statement, Role role)
{
    return statement->introducer && statement->introducer->role == role;
}

/* Records the statement under its last word. `kind` is what the punctuation suggests. */
static void declare(Walker *walker, Kind kind)
{
    Statement *statement = &walker->statement;
    if (statement->is_named || statement->word.length == 0)
        return;
    statement->is_named = true;
    if (statement->word.length > LONGEST_NAME || has_role(statement, ROLE_USING) ||
        has_role(statement, ROLE_IMPORT))
        return;
    Mark mark = {
        .sort = has_role(statement, ROLE_NAMESPACE) ? MARK_NAMESPACE : MARK_DECLARATION,
        .kind = statement->introducer ? statement->introducer->kind : kind,
        .start = statement->start,
        .name = statement->word,
        .scope = walker->scope,
    };
    if (kind_traits(mark.kind)->scoping == SCOPING_OPENS && walker->scope.length <= LONGEST_NAME) {
        mark.scope = name_join(walker->arena, walker->scope, name_parse(walker->arena, mark.name));
        statement->has_members = true;
        statement->inner_scope = mark.scope;
    }
    add_mark(walker, mark);
}

static const Introducer *find_introducer(Slice word)
{
    for (size_t i = 0; i < COUNT_OF(introducers); i++) {
        if (slice_is(word, introducers[i].word))
            return &introducers[i];
    }
    return NULL;
}

static void take_word(Walker *walker, Slice word)
{
    Statement *statement = &walker->statement;
    /* A word such as `record` or `get` is itself the name if punctuation follows it. */
    char next = *skip_spaces(slice_end(word));
    const Introducer *introducer = find_introducer(word);
    if (introducer && (is_word_byte(next) || next == '@' || next == '{')) {
        statement->introducer = introducer;
        statement->word = EMPTY_SLICE;
    } else {
        statement->word = word;
    }
    if (has_role(statement, ROLE_TYPE) || has_role(statement, ROLE_NAMESPACE)) {
        declare(walker, KIND_CLASS);
    } else if (has_role(statement, ROLE_PACKAGE)) {
        statement->is_named = true;
        statement->has_members = true;
        statement->inner_scope = walker->scope;
    }
}

static void end_scope(Walker *walker, const char *at)
{
    add_mark(walker, (Mark){.sort = MARK_SCOPE_END, .start = at, .scope = walker->scope});
}

static void take_open_brace(Walker *walker)
{
    declare(walker, KIND_PROPERTY);
    if (walker->statement.has_members) {
        ARRAY_PUSH(walker->arena, &walker->outer_scopes, walker->scope);
        walker->scope = walker->statement.inner_scope;
    } else {
        walker->skipped_depth = 1;
    }
}

static void take_close_brace(Walker *walker, const char *at)
{
    if (walker->outer_scopes.count > 0)
        walker->scope = walker->outer_scopes.items[--walker->outer_scopes.count];
    end_scope(walker, at);
}

static void take_semicolon(Walker *walker, const char *at)
{
    Statement *statement = &walker->statement;
    SliceArray *usings = &walker->outline.usings;
    bool is_using = has_role(statement, ROLE_USING) && !statement->is_named &&
                    statement->word.length <= LONGEST_NAME;
    walker->outline.has_more_usings |= is_using && usings->count == MOST_USINGS;
    if (is_using && usings->count < MOST_USINGS)
        ARRAY_PUSH(walker->arena, usings, name_parse(walker->arena, statement->word));
    declare(walker, KIND_VARIABLE);
    if (statement->has_members && has_role(statement, ROLE_NAMESPACE))
        walker->scope = statement->inner_scope;
    else if (statement->has_members)
        end_scope(walker, at);
}

static void take_punctuation(Walker *walker, const char *at)
{
    Statement *statement = &walker->statement;
    if (*at == '[' || *at == '<')
        statement->brackets++;
    else if ((*at == ']' || *at == '>') && statement->brackets > 0)
        statement->brackets--;
    else if (*at == '(' && statement->brackets == 0)
        declare(walker, KIND_FUNCTION);
    else if (is_one_of(*at, "=:,") && statement->brackets == 0)
        declare(walker, at[1] == '>' ? KIND_PROPERTY : KIND_VARIABLE);
}

static void take_token(Walker *walker, Slice token)
{
    Statement *statement = &walker->statement;
    const char *at = token.data;
    if (walker->skipped_depth > 0) {
        walker->skipped_depth += *at == '{';
        walker->skipped_depth -= *at == '}';
        return;
    }
    if (!statement->start)
        statement->start = at;
    if (*at == '{')
        take_open_brace(walker);
    else if (*at == '}')
        take_close_brace(walker, at);
    else if (*at == ';')
        take_semicolon(walker, at);
    else if (!is_word_byte(*at))
        take_punctuation(walker, at);
    else if (!statement->is_named && statement->brackets == 0)
        take_word(walker, token);
    if (is_one_of(*at, "{};"))
        *statement = (Statement){0};
}

/* Past a string that may span lines and has no escapes, given what closes it. */
static const char *skip_raw_string(const char *at, const char *closer)
{
    while (*at && !text_starts_with(at, closer))
        at++;
    return *at ? at + strlen(closer) : at;
}

static const char *skip_token(const char *at)
{
    if (text_starts_with(at, "@\"") || text_starts_with(at, "@$\"")) {
        at = strchr(at, '"');
        while (*at == '"')
            at = skip_raw_string(at + 1, "\"");
        return at;
    }
    if (text_starts_with(at, "\"\"\""))
        return skip_raw_string(at + 3, "\"\"\"");
    if (*at == '"' || *at == '\'')
        return skip_string(at);
    if (!is_word_byte(*at))
        return at + 1;
    while (is_word_byte(*at) || *at == '.')
        at++;
    return at;
}

Outline outline_of_braces(const Source *source)
{
    Walker walker = {.arena = source->scratch, .scope = EMPTY_SLICE};
    const char *at = source->text.data;
    while (*(at = skip_spaces(at))) {
        const char *end =
            *at == '#' ? line_end(at) : comment_skip(source->language, at, slice_end(source->text));
        if (end == at) {
            end = skip_token(at);
            take_token(&walker, slice_between(at, end));
        }
        at = end;
    }
    return walker.outline;
}
