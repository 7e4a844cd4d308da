#include "commands/flags.h"

#define AT(field) offsetof(Options, field)

static const char global_flags[] = "-C --db --no-sync --help --version";

const Flag flags[] = {
    {"-C", "DIR", AT(folder), .summary = "run as if started in DIR"},
    {"--db", "PATH", AT(database),
     .summary = "keep the index in this folder, or read this exported file"},
    {"--no-sync", NULL, AT(no_sync), .summary = "answer from the index as it is"},
    {"--help", NULL, AT(help), .summary = "show help, for a command if one is named"},
    {"--version", NULL, AT(version), .summary = "show the version"},
    {"--consumer", "CONSUMER", AT(consumer), .summary = "whose list; a new one gets every file"},
    {"--track", "LIST", AT(track), "what pages also show", "lines,docs,backlinks,none"},
    {"--why", NULL, AT(why), .summary = "say why each file is listed"},
    {"--removed", NULL, AT(removed), .summary = "list the pending removals alone"},
    {"--peek", NULL, AT(peek), .summary = "look without handing a list out"},
    {"--token-file", "FILE", AT(token_file), .summary = "write the list's token to FILE"},
    {"--ack", NULL, AT(ack), .summary = "print the list, then acknowledge it and the removals"},
    {"--exec", "CMD...", AT(exec),
     .summary = "run CMD on the files, with removals in $XREF_REMOVED; acknowledge on success"},
    {"--scope", "SCOPE", AT(scope), .summary = "the scope that the link is in"},
    {"--from", "FILE", AT(from), .summary = "the file that the link is in"},
    {"--kind", "LIST", AT(kind), "only these",
     "text,use,call,assign,base,include,import,definition,declaration"},
    {"--title", "TITLE", AT(title), .summary = "the name of the project, as pages show it"},
    {"--watch", NULL, AT(watch), .summary = "go on, and keep the site up as edits settle"},
    {"--dot", NULL, AT(dot), .summary = "print a graph for Graphviz"},
    {"--stdio", NULL, AT(stdio), .summary = "no effect; some editors pass it"},
    {"-0", NULL, AT(nul), .summary = "end each path with a NUL"},
    {"--json", NULL, AT(json), .summary = "print one JSON object a line"},
    {0},
};

const Flag *flag_named(Slice name)
{
    if (slice_is(name, "-h"))
        name = SLICE("--help");
    const Flag *flag = flags;
    while (flag->name && !slice_is(name, flag->name))
        flag++;
    return flag->name ? flag : NULL;
}

bool flag_belongs_to(const Flag *flag, const Command *command)
{
    return word_is_among(slice_of(flag->name), command ? command->flags : global_flags);
}
