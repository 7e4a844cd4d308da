#include "arguments.h"

#include "base/suggest.h"

typedef struct {
    const char *name;
    const char *value; /* NULL for a switch */
    size_t offset;     /* in Options */
    const char *help;
} Flag;

static const char global_flags[] = "-C --db --no-sync --help --version ";

static const Flag flags[] = {
    {"-C", "DIR", offsetof(Options, folder), "run as if started in DIR"},
    {"--db", "DIR", offsetof(Options, database), "keep the index in DIR, or read an exported FILE"},
    {"--no-sync", NULL, offsetof(Options, no_sync), "answer from the index as it is"},
    {"--help", NULL, offsetof(Options, help), "show help, for a command if one is named"},
    {"--version", NULL, offsetof(Options, version), "show the version"},
    {"--consumer", "NAME", offsetof(Options, consumer), "whose list; a new one gets every file"},
    {"--track", "LIST", offsetof(Options, track),
     "what pages also show: lines,docs,backlinks or none"},
    {"--why", NULL, offsetof(Options, why), "say why each file is listed"},
    {"--removed", NULL, offsetof(Options, removed), "list the pending removals alone"},
    {"--peek", NULL, offsetof(Options, peek), "look without handing a list out"},
    {"--token-file", "FILE", offsetof(Options, token_file), "write the list's token to FILE"},
    {"--ack", NULL, offsetof(Options, ack), "print the list, then acknowledge it and the removals"},
    {"--exec", "CMD...", offsetof(Options, exec),
     "run CMD on the files, with removals in $XREF_REMOVED; acknowledge on success"},
    {"--scope", "SCOPE", offsetof(Options, scope), "the scope that the link is in"},
    {"--from", "FILE", offsetof(Options, from), "the file that the link is in"},
    {"--kind", "LIST", offsetof(Options, kind),
     "only these: text,use,call,assign,base,include,import,definition,declaration"},
    {"--title", "TEXT", offsetof(Options, title), "the name of the project, as pages show it"},
    {"--watch", NULL, offsetof(Options, watch), "go on, and keep the site up as edits settle"},
    {"--dot", NULL, offsetof(Options, dot), "print a graph for Graphviz"},
    {"-0", NULL, offsetof(Options, nul), "end each path with a NUL"},
    {"--json", NULL, offsetof(Options, json), "print one JSON object a line"},
};

static bool is_among(const char *names, const Flag *flag)
{
    Slice name;
    for (Slice rest = slice_of(names); slice_next(&rest, ' ', &name);) {
        if (slice_is(name, flag->name))
            return true;
    }
    return false;
}

static XrefStatus unknown(const char *what, const Suggestion *suggestion)
{
    if (suggestion->best.length > 0)
        return FAIL(XREF_INVALID, "there is no %s \"%.*s\"; did you mean %.*s?", what,
                    SLICE_ARGUMENTS(suggestion->typed), SLICE_ARGUMENTS(suggestion->best));
    return FAIL(XREF_INVALID, "there is no %s \"%.*s\"; see `xrefctl --help`", what,
                SLICE_ARGUMENTS(suggestion->typed));
}

static XrefStatus find_command(const char *name, const Command **command)
{
    Suggestion suggestion = {.typed = slice_of(name)};
    for (*command = commands; (*command)->name; ++*command) {
        if (strcmp((*command)->name, name) == 0)
            return XREF_OK;
        suggestion_offer(&suggestion, slice_of((*command)->name));
    }
    return unknown("command", &suggestion);
}

/* Moves `*next` past the flag's value. */
static XrefStatus take_flag(Options *options, char ***next, const Flag **taken)
{
    const char *word = strcmp(**next, "-h") == 0 ? "--help" : **next;
    const char *equals = strchr(word, '=');
    Suggestion suggestion = {.typed = equals ? slice_between(word, equals) : slice_of(word)};
    const Flag *flag = flags;
    for (; flag < flags + COUNT_OF(flags) && !slice_is(suggestion.typed, flag->name); flag++)
        suggestion_offer(&suggestion, slice_of(flag->name));
    if (flag == flags + COUNT_OF(flags))
        return unknown("option", &suggestion);

    *taken = flag;
    void *field = (char *)options + flag->offset;
    bool is_exec = field == &options->exec;
    if (flag->value ? (equals ? is_exec : !(*next)[1]) : equals != NULL)
        return FAIL(XREF_INVALID, "write %s %s", flag->name, flag->value ? flag->value : "alone");
    if (is_exec)
        options->exec = *next + 1;
    else if (flag->value)
        *(const char **)field = equals ? equals + 1 : *++*next;
    else
        *(bool *)field = true;
    return XREF_OK;
}

static XrefStatus check_use(const Options *options, const Command *command, const bool *is_given)
{
    if (!command)
        return FAIL(XREF_INVALID, "name a command; `xrefctl --help` lists them");
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        if (is_given[i] && !is_among(global_flags, &flags[i]) &&
            !is_among(command->flags, &flags[i]))
            return FAIL(XREF_INVALID, "%s does not take %s; see `xrefctl %s --help`", command->name,
                        flags[i].name, command->name);
    }
    Operands operands = command->operands;
    if (operands == TAKES_FILES || operands == TAKES_OWN_WORDS ||
        options->words.count == (operands != TAKES_NOTHING))
        return XREF_OK;
    return FAIL(XREF_INVALID, "usage: xrefctl %s %s", command->name, command->synopsis);
}

XrefStatus parse_arguments(Session *session, char **arguments, const Command **command)
{
    Options *options = &session->options;
    bool is_given[COUNT_OF(flags)] = {0};
    bool takes_flags = true;
    *command = NULL;
    for (char **next = arguments; *next && !options->exec; next++) {
        const Flag *flag = flags;
        if (takes_flags && strcmp(*next, "--") == 0) {
            takes_flags = false;
        } else if (takes_flags && (*next)[0] == '-' && (*next)[1]) {
            TRY(take_flag(options, &next, &flag));
            is_given[flag - flags] = true;
        } else if (*command) {
            ARRAY_PUSH(&session->arena, &options->words, slice_of(*next));
        } else if (strcmp(*next, "help") == 0) {
            options->help = true;
        } else {
            TRY(find_command(*next, command));
        }
    }
    TRY(arena_status(&session->arena));
    return options->help || options->version ? XREF_OK : check_use(options, *command, is_given);
}

static void append_row(Buffer *out, const char *name, const char *operands, const char *help)
{
    buffer_format(out, "  %s %-*s %s\n", name, 29 - (int)strlen(name), operands ? operands : "",
                  help);
}

static void append_flags(Buffer *out, const char *names)
{
    buffer_append_string(out, names[0] ? "\nOptions:\n" : "");
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        if (is_among(names, &flags[i]))
            append_row(out, flags[i].name, flags[i].value, flags[i].help);
    }
}

void append_help(Buffer *out, const Command *command)
{
    if (command) {
        buffer_format(out, "usage: xrefctl %s [OPTION...] %s\n\n%c%s.\n", command->name,
                      command->synopsis, to_upper(command->summary[0]), command->summary + 1);
        append_flags(out, command->flags);
        buffer_format(out, "\nExample:\n  xrefctl %s\n", command->example);
        return;
    }
    buffer_append_string(out,
                         "usage: xrefctl [-C DIR] [--db DIR] [--no-sync] COMMAND\n\nCommands:\n");
    for (command = commands; command->name; command++)
        append_row(out, command->name, command->synopsis, command->summary);
    append_flags(out, global_flags);
    buffer_append_string(
        out, "\nExample:\n  xrefctl start\n  xrefctl rebuild-list --why --ack\n\n"
             "Exit status: 0; 1 for nothing found or a failed check; 2 for an error.\n");
}
