/* `manual`: the tables of commands and options, as a manual page or as a reference. */
#include "commands/help.h"

static const char description[] =
    "xrefctl tells a doc generator which pages an edit has made stale, and looks up symbols. It "
    "reads the index that xrefd keeps of a source tree. Each command first brings that index up to "
    "date, through the daemon if one is running.\n"
    "The root of the tree is the nearest folder upward with .xref or .xrefconfig, or else the top "
    "of the git work tree. A work tree that the outer root does not index is a tree of its own. "
    "Printed paths are relative to it. Lines and columns count from 1, "
    "columns in bytes.";

typedef struct {
    const char *term;
    const char *meaning;
} Entry;

static const Entry variables[] = {
    {"XREF_INDEX_HOME", "a folder that holds the index of each tree, in place of its .xref; for "
                        "trees on a network file system"},
    {"XREF_THREADS",
     "the number of threads that parse files or write pages; by default, one for each processor"},
    {"XREF_MAP_SIZE", "the initial size of the index's memory map, in bytes; it grows as needed"},
    {"XREF_MAX_WATCHES", "the largest number of folders to watch; each command scans the rest"},
    {"XREF_TIMEOUT", "how many seconds to wait for a daemon that does not answer; 600 by default"},
    {"XREF_SORT_MEMORY",
     "the bytes of memory for each sort of `export searchfox`; 16 MB by default"},
    {"NO_COLOR", "if set, turns off colour on a terminal"},
    {0},
};

static const Entry files[] = {
    {".xrefconfig", "optional settings, at the root; `xrefctl init` writes a commented one"},
    {".xref/", "the index, the consumers' journals, and the daemon's socket and log"},
    {0},
};

static void append_markdown_table(Buffer *out, const char *title, const char *column,
                                  const Entry *entries)
{
    buffer_format(out, "\n## %s\n\n| %s | Meaning |\n|---|---|\n", title, column);
    for (; entries->term; entries++)
        buffer_format(out, "| `%s` | %s |\n", entries->term, entries->meaning);
}

static void append_quoted_help(Buffer *out, const Command *command)
{
    buffer_append_string(out, "```\n");
    append_help(out, command);
    buffer_append_string(out, "```\n");
}

static XrefStatus write_markdown(Session *session, const char *operand)
{
    (void)operand;
    Buffer *out = &session->output.held;
    buffer_append_string(out,
                         "# Command reference\n\n`xrefctl manual markdown` writes this page.\n\n");
    append_quoted_help(out, NULL);
    for (const Command *command = commands; command->name; command++) {
        buffer_format(out, "\n## %s\n\n", command->name);
        append_quoted_help(out, command);
    }
    append_markdown_table(out, "Environment", "Variable", variables);
    append_markdown_table(out, "Files", "Path", files);
    return XREF_OK;
}

/* One line of roff, or one paragraph for each line of the text. */
static void append_roff(Buffer *out, const char *start, Slice text, const char *end)
{
    buffer_format(out, "%s\\&", start);
    for (size_t i = 0; i < text.length; i++) {
        char byte = text.data[i];
        const char *escape = byte == '\\'   ? "\\e"
                             : byte == '-'  ? "\\-"
                             : byte == '\'' ? "\\(aq"
                             : byte == '`'  ? "\\(ga"
                             : byte == '\n' ? "\n.PP\n\\&"
                                            : NULL;
        buffer_append(out, escape ? slice_of(escape) : (Slice){&byte, 1});
    }
    buffer_format(out, "%s\n", end);
}

static void append_term(Buffer *out, const char *term, const char *value, Slice meaning)
{
    append_roff(out, ".TP\n\\fB", slice_of(term),
                value ? arena_format(out->arena, "\\fR \\fI%s\\fR", value).data : "\\fR");
    append_roff(out, "", meaning, "");
}

static void append_man_flags(Buffer *out, const Command *command)
{
    for (const Flag *flag = flags; flag->name; flag++) {
        if (flag_belongs_to(flag, command))
            append_term(out, flag->name, flag->value, flag_description(out->arena, flag));
    }
}

static void append_man_command(Buffer *out, const Command *command)
{
    append_roff(out, ".SS ", command_usage(out->arena, command), "");
    append_roff(out, "", command_description(out->arena, command), "");
    for (const Choice *choice = command->choices; choice && choice->name; choice++)
        append_term(out, choice->name, NULL, slice_of(choice->summary));
    append_man_flags(out, command);
    append_roff(out, ".PP\n.EX\n$ xrefctl ", slice_of(command->example), "\n.EE");
}

static void append_man_section(Buffer *out, const char *title, const Entry *entries)
{
    buffer_format(out, ".SH %s\n", title);
    for (; entries->term; entries++)
        append_term(out, entries->term, NULL, slice_of(entries->meaning));
}

static XrefStatus write_man(Session *session, const char *operand)
{
    (void)operand;
    Buffer *out = &session->output.held;
    buffer_format(out,
                  ".TH XREFCTL 1 \"\" \"xref %s\"\n.SH NAME\n"
                  "xrefctl \\- look symbols up, and list the pages that an edit made stale\n",
                  xref_version());
    append_roff(out, ".SH SYNOPSIS\n.B xrefctl\n", SLICE(GLOBAL_SYNOPSIS), "");
    append_roff(out, ".SH DESCRIPTION\n", slice_of(description), "");
    buffer_append_string(out, ".SH OPTIONS\n");
    append_man_flags(out, NULL);
    buffer_append_string(out, ".SH COMMANDS\n");
    for (const Command *command = commands; command->name; command++)
        append_man_command(out, command);
    append_roff(out, ".SH EXIT STATUS\n", SLICE(EXIT_STATUSES), "");
    append_man_section(out, "ENVIRONMENT", variables);
    append_man_section(out, "FILES", files);
    buffer_append_string(out, ".SH SEE ALSO\n.BR xrefd (1),\n"
                              "and the manual in share/doc/xref under the same prefix.\n");
    return XREF_OK;
}

const Choice manual_formats[] = {
    {"man", "a manual page", write_man},
    {"markdown", "the manual's reference page", write_markdown},
    {0},
};
