#include "commands/commands.h"

const Command commands[] = {
    {"index", "", "bring the index up to date", "", "index", run_index, .needs = NEEDS_ANY_FOLDER,
     .details = "If the current folder is in no indexed tree and no git work tree, it becomes the "
                "root of a new tree."},
    {"start", "", "start the daemon, and wait until the index is ready", "", "start", run_start,
     .needs = NEEDS_ANY_FOLDER,
     .details = "The daemon watches the tree, so that other commands need not scan it. Each tree "
                "has at most one daemon, which logs to .xref/xrefd.log."},
    {"stop", "", "end the daemon", "", "stop", run_stop, .needs = NEEDS_ROOT},
    {"status", "", "report on the daemon, the index and skipped files", "--json", "status --json",
     run_status, .needs = NEEDS_ROOT},
    {"rebuild-list", "", "list the files whose pages are stale",
     "--consumer --track --plain-links --tooltips --match --why -0 --json --removed --peek "
     "--token-file --ack --exec",
     "rebuild-list --consumer site --exec ./render-pages", run_rebuild_list, .needs = NEEDS_STORE,
     .details = "A page is stale when its file changes, or when the target of one of its links "
                "gets another symbol, file, kind, prototype or summary. The first list holds every "
                "file, because no page has been built yet. A file stays on the list until you "
                "acknowledge it with `ack`, --ack or --exec. A consumer keeps its --track, "
                "--plain-links and --match until you give others."},
    {"ack", "[TOKEN]", "record that the pages of a list have been built", "--consumer",
     "ack \"$(cat list.token)\"", run_ack, NEEDS_STORE, .operands = TAKES_OWN_WORDS,
     .details = "This takes its files off the rebuild list, including the deleted ones. TOKEN "
                "comes from `rebuild-list --token-file`. Without it, the list is the first one "
                "that the consumer took since its last acknowledgement. A file stays listed if its "
                "page has changed again since the list was made."},
    {"consumers", "[ACTION CONSUMER]", "list the consumers, or reset or forget one", "--json",
     "consumers reset site", run_consumers, NEEDS_STORE, TAKES_OWN_WORDS, XREF_QUERY_CONSUMERS,
     .choices = consumer_actions,
     .details = "A consumer is a named reader of the rebuild list, such as one doc generator."},
    {"watch", "", "run a command on the stale files after each edit",
     "--consumer --track --plain-links --tooltips --match -0 --exec",
     "watch --consumer site --exec ./render-pages", run_watch, .needs = NEEDS_ROOT,
     .details = "If the command fails, the files stay on the list and are tried again at the next "
                "change. This starts the daemon if none is running."},
    {"html", "OUTDIR", "write or update a cross-referenced web site", "--title --watch",
     "html site --title Shapes", run_html, NEEDS_ANY_FOLDER, .operands = TAKES_NAME,
     .details = "Only stale pages are written again."},
    {"export", "FORMAT FILE", "write the symbols in the format of another tool", "--title",
     "export tags tags", run_choice, NEEDS_STORE, .operands = TAKES_OWN_WORDS,
     .choices = export_formats},
    {"merge", "OUT IN...", "join the databases that `export xref` wrote", "",
     "merge all.xref app.xref lib.xref", run_merge, NEEDS_ANY_FOLDER, .operands = TAKES_OWN_WORDS,
     .details = "To look names up in the result, pass --db OUT."},
    {"files", "[FILE...]", "list the indexed files", "--match --md5 -0 --json", "files ui",
     run_query, NEEDS_STORE, TAKES_FILES, XREF_QUERY_FILES,
     .details = "If you name a folder, the files below it are listed."},
    {"symbols", "[FILE...]", "list definitions", "--json", "symbols ui/shape.js", run_query,
     NEEDS_STORE, TAKES_FILES, XREF_QUERY_SYMBOLS,
     .details = "Only the first definition of a symbol in each file is listed. `outline` shows the "
                "overloads too."},
    {"links", "[FILE...]", "list links and their targets", "--kind --json",
     "links --json ui/view.js", run_query, NEEDS_STORE, TAKES_FILES, XREF_QUERY_LINKS,
     .details = "This covers links in documentation and references in code, including those that "
                "have no target."},
    {"def", "NAME", "show where a name is defined", "--json", "def Shape.area", run_query,
     NEEDS_ANSWERS, TAKES_NAME, XREF_QUERY_DEFINITIONS,
     .details = "NAME is a qualified name or its last parts, with . or :: between them. So `area` "
                "finds Shape.area."},
    {"doc", "NAME", "show the prototype and whole comment of a name",
     "--members --inherited --json", "doc Shape --members", run_doc, NEEDS_ROOT, TAKES_NAME,
     .details =
         "With --json, each record has the comment as Markdown and in parts, with its links. "
         "The first also has a digest of all the records, which no move of the code and no "
         "edit of a body changes."},
    {"refs", "NAME", "show what refers to a name", "--kind --candidates --json",
     "refs area --kind call,assign", run_query, NEEDS_ANSWERS, TAKES_NAME, XREF_QUERY_REFERENCES,
     .details = "Where the type of an object is unknown, as in p->len, the reference is shown as a "
                "possible use of every member called len."},
    {"callers", "NAME", "show the calls of a function, and who makes them", "--json",
     "callers Shape::area", run_query, NEEDS_ANSWERS, TAKES_NAME, .query = XREF_QUERY_CALLERS},
    {"callees", "NAME", "show the calls that a function makes", "--json", "callees main", run_query,
     NEEDS_STORE, TAKES_NAME, .query = XREF_QUERY_CALLEES},
    {"hierarchy", "NAME", "show a class's ancestors and descendants", "--dot --json",
     "hierarchy Shape --dot | dot -Tsvg >shapes.svg", run_hierarchy, NEEDS_STORE, TAKES_NAME,
     .query = XREF_QUERY_HIERARCHY},
    {"layout", "TYPE", "show a type's fields, offsets and holes", "--json", "layout Shape",
     run_layout, NEEDS_STORE, TAKES_NAME, XREF_QUERY_DEFINITIONS,
     .details = "This needs [clang] or [analysis] in .xrefconfig. It shows each platform that was "
                "analysed."},
    {"info", "NAME", "show what a compiler recorded about a symbol", "--json", "info Shape::area",
     run_info, NEEDS_STORE, TAKES_NAME, .query = XREF_QUERY_DEFINITIONS},
    {"search", "PREFIX", "find symbols by the start of a name, in any case", "--json",
     "search shape.ar", run_query, NEEDS_STORE, TAKES_NAME, XREF_QUERY_SEARCH,
     .details = "The match may begin at any part of a qualified name."},
    {"at", "FILE:LINE[:COL]", "show the definition or link at a position", "--json",
     "at ui/view.js:4:19", run_query, NEEDS_STORE, TAKES_POSITION, .query = XREF_QUERY_AT},
    {"outline", "FILE", "show a file's definitions, nested", "--json", "outline ui/shape.js",
     run_query, NEEDS_STORE, TAKES_FILE, .query = XREF_QUERY_OUTLINE},
    {"resolve", "TEXT", "show where a doc link would lead", "--scope --from --json",
     "resolve 'area()' --scope Shape", run_query, NEEDS_STORE, TAKES_NAME,
     .query = XREF_QUERY_RESOLVE},
    {"explain", "FILE:LINE[:COL]", "show what a link could mean, and which meaning won", "--json",
     "explain ui/view.js:4:19", run_query, NEEDS_STORE, TAKES_POSITION,
     .query = XREF_QUERY_EXPLAIN},
    {"check", "[FILE...]", "report broken links, and exit with 1 if there are any", "--json",
     "check", run_query, NEEDS_STORE, TAKES_FILES, XREF_QUERY_CHECK,
     .details =
         "Only doc links that are clearly meant as links count, such as `@ref name`. Problems in "
         "reading a file, such as some syntax errors, are reported too. To skip names from outside "
         "the tree, write `ignore = PATTERN` under [check] in .xrefconfig."},
    {"verify", "", "check that the index is sound and matches the tree", "--json", "verify",
     run_verify, .needs = NEEDS_ROOT},
    {"init", "", "write a commented .xrefconfig, and report on the tree", "", "init", run_init,
     .needs = NEEDS_ANY_FOLDER,
     .details = "The report names the languages found, any compile database, and large folders "
                "that look generated. An existing .xrefconfig is left as it is."},
    {"doctor", "", "check the system and the daemon, and suggest fixes", "", "doctor", run_doctor,
     .needs = NEEDS_ANY_FOLDER, .details = "It exits with 1 if something is wrong."},
    {"lsp", "", "run as a language server for an editor", "--stdio", "lsp", run_lsp,
     .needs = NEEDS_NOTHING,
     .details = "It speaks the Language Server Protocol on standard input and output, and starts "
                "the daemon if none is running."},
    {"manual", "FORMAT", "print the help of every command as one document", "",
     "manual man | man -l -", run_choice, NEEDS_NOTHING, .operands = TAKES_OWN_WORDS,
     .choices = manual_formats},
    {"complete", "-- WORD...", "print the shell completions of the last word", "",
     "complete -- refs --kind ca", run_complete, NEEDS_NOTHING, .operands = TAKES_OWN_WORDS,
     .details =
         "The words are a command line without `xrefctl`. Each line of output holds a completion, "
         "a tab and a description. Exit status 1 means that the shell should complete a path."},
    {0},
};

const Command *command_named(Slice name)
{
    const Command *command = commands;
    while (command->name && !slice_is(name, command->name))
        command++;
    return command->name ? command : NULL;
}
