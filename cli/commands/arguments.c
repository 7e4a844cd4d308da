#include "commands/arguments.h"

#include "base/suggest.h"
#include "commands/flags.h"

typedef ARRAY(const Flag *) FlagArray;

static XrefStatus unknown(const char *what, const Suggestion *suggestion)
{
    if (suggestion->best.length > 0)
        return FAIL(XREF_INVALID, "there is no %s \"%.*s\"; did you mean %.*s?", what,
                    SLICE_ARGUMENTS(suggestion->typed), SLICE_ARGUMENTS(suggestion->best));
    return FAIL(XREF_INVALID, "there is no %s \"%.*s\"; see `xrefctl --help`", what,
                SLICE_ARGUMENTS(suggestion->typed));
}

static XrefStatus find_command(Slice name, const Command **found)
{
    if ((*found = command_named(name)))
        return XREF_OK;
    Suggestion suggestion = {.typed = name};
    for (const Command *command = commands; command->name; command++)
        suggestion_offer(&suggestion, slice_of(command->name));
    return unknown("command", &suggestion);
}

static XrefStatus find_flag(Slice name, const Flag **found)
{
    if ((*found = flag_named(name)))
        return XREF_OK;
    Suggestion suggestion = {.typed = name};
    for (const Flag *flag = flags; flag->name; flag++)
        suggestion_offer(&suggestion, slice_of(flag->name));
    return unknown("option", &suggestion);
}

/* Moves `*next` past the flag's value. */
static XrefStatus take_flag(Session *session, char ***next, FlagArray *given)
{
    Options *options = &session->options;
    const char *equals = strchr(**next, '=');
    const Flag *flag;
    TRY(find_flag(equals ? slice_between(**next, equals) : slice_of(**next), &flag));
    ARRAY_PUSH(&session->arena, given, flag);

    void *field = (char *)options + flag->offset;
    bool is_exec = field == &options->exec;
    if (flag->value ? (equals ? is_exec : !(*next)[1]) : equals != NULL)
        return FAIL(XREF_INVALID, "write %s %s", flag->name, flag->value ? flag->value : "alone");
    if (is_exec)
        options->exec = *next + 1;
    else if (field == &options->match)
        ARRAY_PUSH(&session->arena, &options->match, slice_of(equals ? equals + 1 : *++*next));
    else if (flag->value)
        *(const char **)field = equals ? equals + 1 : *++*next;
    else
        *(bool *)field = true;
    return XREF_OK;
}

static XrefStatus check_use(const Options *options, const Command *command, const FlagArray *given)
{
    if (!command)
        return FAIL(XREF_INVALID, "name a command; `xrefctl --help` lists them");
    for (size_t i = 0; i < given->count; i++) {
        const Flag *flag = given->items[i];
        if (!flag_belongs_to(flag, NULL) && !flag_belongs_to(flag, command))
            return FAIL(XREF_INVALID, "%s does not take %s; see `xrefctl %s --help`", command->name,
                        flag->name, command->name);
    }
    Operands operands = command->operands;
    if (operands == TAKES_FILES || operands == TAKES_OWN_WORDS ||
        options->words.count == (operands != TAKES_NOTHING))
        return XREF_OK;
    return FAIL(XREF_INVALID, "usage: xrefctl %s%s%s", command->name,
                command->synopsis[0] ? " " : "", command->synopsis);
}

XrefStatus parse_arguments(Session *session, char **arguments, const Command **command)
{
    Options *options = &session->options;
    FlagArray given = {0};
    bool takes_flags = true;
    *command = NULL;
    for (char **next = arguments; *next && !options->exec; next++) {
        if (takes_flags && strcmp(*next, "--") == 0)
            takes_flags = false;
        else if (takes_flags && (*next)[0] == '-' && (*next)[1])
            TRY(take_flag(session, &next, &given));
        else if (*command)
            ARRAY_PUSH(&session->arena, &options->words, slice_of(*next));
        else if (strcmp(*next, "help") == 0)
            options->help = true;
        else
            TRY(find_command(slice_of(*next), command));
    }
    TRY(arena_status(&session->arena));
    return options->help || options->version ? XREF_OK : check_use(options, *command, &given);
}
