#include "commands/flags.h"

#define AT(field) offsetof(Options, field)

static const char global_flags[] = "-C --db --no-sync --help --version";

const Flag flags[] = {
    {"-C", "DIR", AT(folder), .summary = "run as if started in DIR"},
    {"--db", "PATH", AT(database),
     .summary = "keep the index in the folder PATH, or read the portable database PATH"},
    {"--no-sync", NULL, AT(no_sync), .summary = "do not bring the index up to date first"},
    {"--help", NULL, AT(help), .summary = "show help, for a command if one is named"},
    {"--version", NULL, AT(version), .summary = "show the version"},
    {"--consumer", "CONSUMER", AT(consumer),
     .summary =
         "use the list of this reader, such as one doc generator; a new consumer gets every file"},
    {"--track", "LIST", AT(track), "what else the pages show, separated by commas",
     "lines,docs,backlinks,inherited,none"},
    {"--plain-links", NULL, AT(plain_links),
     .summary =
         "the pages' links have no tooltips, so a target's prototype and summary do not matter"},
    {"--tooltips", NULL, AT(tooltips), .summary = "undo --plain-links"},
    {"--match", "PATTERN", AT(match),
     .summary = "take only the files that match; repeat it for more lines, as in .gitignore"},
    {"--why", NULL, AT(why), .summary = "say why each file is listed"},
    {"--removed", NULL, AT(removed),
     .summary = "list only deleted files, whose pages should be removed"},
    {"--peek", NULL, AT(peek), .summary = "only look; a later `ack` does not cover this list"},
    {"--token-file", "FILE", AT(token_file),
     .summary = "write a token to FILE, with which `ack` can name this list"},
    {"--ack", NULL, AT(ack),
     .summary = "print the list, then acknowledge it, including the deleted files"},
    {"--exec", "CMD...", AT(exec),
     .summary = "run CMD with the files as arguments, and acknowledge the list if it succeeds; "
                "deleted files are listed in the file that $XREF_REMOVED names"},
    {"--scope", "SCOPE", AT(scope), .summary = "the scope that the link is in"},
    {"--from", "FILE", AT(from), .summary = "the file that the link is in"},
    {"--kind", "LIST", AT(kind), "show only these kinds, separated by commas",
     "text,use,call,assign,base,include,import,definition,declaration"},
    {"--candidates", NULL, AT(candidates),
     .summary = "show every reference that could mean the name, with its score and its standing"},
    {"--members", NULL, AT(members),
     .summary = "also show the members of a class or another scope"},
    {"--inherited", NULL, AT(inherited), .summary = "also show the members that it inherits"},
    {"--md5", NULL, AT(md5),
     .summary = "with --json, give each file's MD5 and the paths of all files with the same bytes"},
    {"--title", "TITLE", AT(title), .summary = "the name of the project, as pages show it"},
    {"--watch", NULL, AT(watch), .summary = "keep running, and update the site after each edit"},
    {"--dot", NULL, AT(dot), .summary = "print a graph for Graphviz"},
    {"--stdio", NULL, AT(stdio), .summary = "no effect; some editors pass it"},
    {"-0", NULL, AT(nul), .summary = "end each path with a NUL instead of a newline"},
    {"--json", NULL, AT(json), .summary = "print one JSON object on each line"},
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
