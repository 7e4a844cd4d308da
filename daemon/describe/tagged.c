/* The blocks of a comment that is Markdown with tags, as Markdown. One reader serves Doxygen,
 * Javadoc, JSDoc, kernel-doc, rustdoc and docstrings, since their tags do not clash. */
#include "describe/markup.h"
#include "lang/comments/doxygen/commands.h"
#include "lang/shared/text.h"

enum { CODE_INDENT = 2, TAB_WIDTH = 8, LONGEST_LABEL = 20 };

typedef struct {
    Markup *markup;
    const char *next; /* the line after the one that is being read */
    bool is_kernel_doc;
    Slice section;    /* the last heading */
    bool lists_terms; /* it was one such as `Args:` */
    bool follows_blank;
    bool in_list;       /* so an indented line goes on with an item */
    size_t base_indent; /* of the paragraph or the list */
} Reader;

typedef struct {
    const char *words;
    const char *heading;
    bool has_term;
} Field;

static const Field fields[] = {
    {"param arg args argument arguments parameter parameters keyword", "Parameters", true},
    {"tparam template typeparam", "Template parameters", true},
    {"property prop ivar cvar attributes", "Members", true},
    {"throw throws exception raise raises", "Throws", true},
    {"retval", "Return values", true},
    {"return returns result results", "Returns", false},
    {"yield yields", "Yields", false},
    {"rtype", "Return type", false},
    {"see sa seealso", "See also", false},
    {"pre", "Precondition", false},
    {"post", "Postcondition", false},
    {"versionadded", "New in", false},
    {"versionchanged", "Changed in", false},
    {"context", "Context", false},
    {"example examples", "Example", false},
};

static const Field *field_of(Slice word)
{
    for (const Field *field = fields; field < fields + COUNT_OF(fields); field++) {
        Slice known;
        for (Slice rest = slice_of(field->words); slice_next(&rest, ' ', &known);) {
            if (slice_equal_ignoring_case(known, word))
                return field;
        }
    }
    return NULL;
}

static size_t indent_of(const char *line)
{
    size_t indent = 0;
    for (; is_blank(*line); line++)
        indent += *line == '\t' ? TAB_WIDTH - indent % TAB_WIDTH : 1;
    return indent;
}

static bool starts_item(const char *at)
{
    const char *after_number = at + strspn(at, "0123456789");
    if (after_number > at)
        return is_one_of(*after_number, ".)") && after_number[1] == ' ';
    return is_one_of(*at, "-*+") && at[1] == ' ';
}

static void write_rest(Reader *reader, const char *at)
{
    Slice rest = slice_trim(slice_between(at, line_end(at)));
    if (rest.length == 0)
        return;
    markup_sentence(reader->markup, rest, reader->is_kernel_doc);
    buffer_append_byte(&reader->markup->out, '\n');
}

/* `word` names the section, as a tag does. */
static void open_section(Reader *reader, Slice word)
{
    const Field *field = field_of(word);
    Slice heading = field ? slice_of(field->heading) : word;
    if (!slice_equal(heading, reader->section)) {
        markup_begin_heading(reader->markup);
        buffer_append_byte(&reader->markup->out, to_upper(heading.data[0]));
        markup_plain(reader->markup, slice_from(heading, 1));
    }
    markup_break(reader->markup);
    reader->section = heading;
    reader->lists_terms = reader->in_list = false;
}

static void write_term(Reader *reader, Slice term, const char *description)
{
    markup_begin_term(reader->markup, term);
    description = skip_blanks(description);
    write_rest(reader, description + (text_starts_with(description, "- ") ? 2 : 0));
    reader->in_list = true;
}

/* ---- Code ------------------------------------------------------------------------------------ */

static bool write_code_until(Reader *reader, const char *start, const char *closer)
{
    const char *end = strstr(start, closer);
    end = end ? end : start + strlen(start);
    bool ends_in_command = end > start && is_one_of(end[-1], "@\\");
    markup_code_block(reader->markup, slice_between(start, end - ends_in_command));
    reader->next = next_line(end);
    return true;
}

/* Takes the lines from `start` on that are blank or indented at least so far. */
static bool write_indented_code(Reader *reader, const char *start, size_t indent)
{
    const char *end = start;
    while (*end && (at_line_end(skip_blanks(end)) || indent_of(end) >= indent))
        end = next_line(end);
    markup_code_block(reader->markup, slice_between(start, end));
    reader->next = end;
    return true;
}

/* Each reader returns whether the line, whose text starts at `at`, was of its sort. */
static bool read_code(Reader *reader, const char *line, const char *at)
{
    if (text_starts_with(at, "```") || (text_starts_with(at, "~~~") && at[3] != '~'))
        return write_code_until(reader, reader->next, *at == '`' ? "```" : "~~~");
    if (text_starts_with(at, "<pre>"))
        return write_code_until(reader, at + strlen("<pre>"), "</pre>");
    if (text_starts_with(at, ">>> "))
        return write_code_until(reader, line, "\n\n");
    if (text_starts_with(at, ".. code"))
        return write_indented_code(reader, reader->next, indent_of(line) + 1);
    size_t least = reader->base_indent + CODE_INDENT;
    if (reader->follows_blank && !reader->in_list && indent_of(line) >= least &&
        !is_one_of(*at, "@\\") && !starts_item(at))
        return write_indented_code(reader, line, least);
    return false;
}

/* ---- Tags ------------------------------------------------------------------------------------ */

/* Reads JSDoc's `{type}`, and returns what follows it. */
static const char *skip_type(const char *at, Slice *type)
{
    const char *end = at;
    for (size_t depth = 0; *at == '{' && at[1] != '@' && !at_line_end(end); end++) {
        depth += *end == '{';
        if (*end == '}' && --depth == 0) {
            *type = slice_between(at + 1, end);
            return skip_blanks(end + 1);
        }
    }
    return at;
}

static void write_field(Reader *reader, Slice word, const char *at)
{
    const Field *field = field_of(word);
    open_section(reader, word);
    if (*at == '[') /* [in] */
        at += strcspn(at, "]\n");
    at += *at == ']' || *at == ':';
    Slice type = EMPTY_SLICE;
    at = skip_type(skip_blanks(at), &type);
    Slice name = {at, strcspn(at, " \t\n")};
    if (field && field->has_term && name.length > 0) {
        Slice term = arena_format(reader->markup->out.arena, "%.*s%s%.*s", SLICE_ARGUMENTS(name),
                                  type.length ? ": " : "", SLICE_ARGUMENTS(type));
        write_term(reader, term, slice_end(name));
        return;
    }
    markup_code_span(reader->markup, type);
    buffer_append_string(&reader->markup->out, type.length ? " " : "");
    write_rest(reader, at);
}

/* JSDoc's example is code up to the next tag. */
static bool write_example(Reader *reader, Command command)
{
    const char *end = reader->next;
    while (*end && *skip_blanks(end) != '@')
        end = next_line(end);
    open_section(reader, command.word);
    if (!text_starts_with(skip_spaces(command.end), "```")) {
        markup_code_block(reader->markup, slice_between(command.end, end));
        reader->next = end;
    }
    return true;
}

/* `@name: text`, which in a member's own comment is all there is to say. */
static bool read_kernel_term(Reader *reader, const char *at)
{
    const char *colon = at + strcspn(at, ": \t\n");
    Slice term = slice_between(at + 1, colon);
    if (*colon != ':')
        return false;
    if (reader->markup->out.length == 0 && slice_equal(term, reader->markup->subject)) {
        write_rest(reader, colon + 1);
        return true;
    }
    open_section(reader, reader->markup->takes_parameters ? SLICE("param") : SLICE("property"));
    write_term(reader, term, colon + 1);
    return true;
}

static bool read_command(Reader *reader, const char *at)
{
    if (reader->is_kernel_doc)
        return *at == '@' && read_kernel_term(reader, at);
    Command command = command_at(at);
    Slice word = command.word;
    if (word.length == 0)
        return false;
    if (slice_is(word, "example"))
        return write_example(reader, command);
    if (command.kind == COMMAND_CODE) {
        Slice sort = slice_is(word, "startuml") ? SLICE("uml") : word;
        Slice closer = arena_format(reader->markup->out.arena, "end%.*s", SLICE_ARGUMENTS(sort));
        return write_code_until(reader, *command.end == '{' ? reader->next : command.end,
                                closer.data);
    }
    if (command.kind == COMMAND_BRIEF || slice_is(word, "details") ||
        slice_is(word, "description")) {
        markup_break(reader->markup);
        write_rest(reader, command.end + (*command.end == ':'));
    } else if (field_of(word) || command.kind == COMMAND_PARAGRAPH) {
        write_field(reader, word, command.end);
    } else if (command.kind == COMMAND_UNKNOWN || command.kind == COMMAND_COPY) {
        markup_break(reader->markup);
        return false;
    }
    /* The line of any other, such as `@file` or `@ingroup`, is not for the reader. */
    return command.kind != COMMAND_REF && command.kind != COMMAND_STYLE;
}

/* Sphinx's `:param int size: text` and `.. note:: text`. */
static bool read_sphinx_field(Reader *reader, const char *at)
{
    bool is_directive = text_starts_with(at, ".. ");
    if (*at != ':' && !is_directive)
        return false;
    const char *start = at + (is_directive ? 3 : 1);
    Slice word = slice_between(start, skip_word(start));
    const char *colon = start + strcspn(start, ":`\n");
    if (word.length == 0 || *colon != ':' ||
        (is_directive ? colon[1] != ':' : colon[1] && !is_space(colon[1])))
        return false;
    Slice term = slice_trim(slice_between(slice_end(word), colon));
    if (!slice_is(word, "type"))
        open_section(reader, word);
    if (term.length > 0)
        write_term(reader, term, colon + 1 + is_directive);
    else
        write_rest(reader, colon + 1 + is_directive);
    reader->in_list = true;
    return true;
}

/* Under `Args:`, a line such as `name (type): text` or `name -- text`. */
static bool read_listed_term(Reader *reader, const char *line, const char *at)
{
    static const char *const dashes[] = {": ", ":\n", " -- ", " - ", "\t", "  "};
    if (!reader->lists_terms || starts_item(at) ||
        (reader->in_list && indent_of(line) > reader->base_indent))
        return false;
    /* With no indent to tell it from prose, a term is one word. */
    const char *limit = at + strcspn(at, indent_of(line) > 0 ? "`\n" : " \t`\n");
    for (const char *end = at + 1; end <= limit; end++) {
        for (size_t i = 0; i < COUNT_OF(dashes); i++) {
            if (!text_starts_with(end, dashes[i]))
                continue;
            const char *dash = skip_blanks(end);
            reader->base_indent = indent_of(line);
            write_term(reader, slice_between(at, end), dash + strspn(dash, ":-"));
            return true;
        }
    }
    return false;
}

/* `Return: text`, and any short `Label:` above an indented paragraph or after another. */
static bool read_label(Reader *reader, const char *line, const char *at)
{
    const char *colon = at;
    while (is_letter(*colon) || *colon == ' ')
        colon++;
    Slice label = slice_between(at, colon);
    if (*colon != ':' || !is_space(colon[1]) || indent_of(line) > 0 || *at < 'A' || *at > 'Z')
        return false;
    const Field *field = field_of(label);
    bool is_alone = at_line_end(skip_blanks(colon + 1)) && label.length <= LONGEST_LABEL;
    bool heads_paragraph = is_alone && indent_of(reader->next) > 0;
    if (!field && !heads_paragraph && !(is_alone && reader->section.length > 0))
        return false;
    open_section(reader, label);
    reader->lists_terms = field && field->has_term;
    reader->base_indent = heads_paragraph ? indent_of(reader->next) : 0;
    if (heads_paragraph && slice_is(reader->section, "Example") &&
        *skip_blanks(reader->next) != '`')
        return write_indented_code(reader, reader->next, 1);
    write_rest(reader, colon + 1);
    return true;
}

/* ---- Lines ----------------------------------------------------------------------------------- */

static void write_text_line(Reader *reader, const char *line, const char *at)
{
    Buffer *out = &reader->markup->out;
    size_t indent = indent_of(line);
    if (starts_item(at)) {
        if (!reader->in_list) {
            markup_break(reader->markup);
            reader->base_indent = indent;
        }
        reader->in_list = true;
        buffer_append_string(out, indent > reader->base_indent + 1 ? "   " : "");
    } else if (reader->follows_blank) {
        reader->in_list &= indent > reader->base_indent;
        reader->lists_terms &= indent > 0;
        reader->base_indent = reader->in_list ? reader->base_indent : indent;
        buffer_append_string(out, reader->in_list ? "   " : "");
    }
    write_rest(reader, at);
    /* In reStructuredText, `::` brings on code. */
    if (slice_ends_with(buffer_slice(out), SLICE("::\n"))) {
        out->length -= strlen(":\n");
        buffer_append_byte(out, '\n');
        write_indented_code(reader, reader->next, indent + 1);
    }
}

/* Kernel-doc opens with `name() - ` or `struct name - `, and Tcl's comments with `name --`. The
 * page has said that already. */
static const char *skip_own_heading(Reader *reader)
{
    const char *start = reader->markup->text.data;
    Slice subject = reader->markup->subject;
    const char *name = skip_spaces(start);
    const char *dash = NULL;
    for (int tried = 0; !dash && tried < 2 && subject.length > 0; tried++) {
        Slice word = {name, strcspn(name, " (\t\n")};
        word.length -= slice_ends_with(word, SLICE(":"));
        if (slice_ends_with(word, subject) &&
            !is_word_byte(slice_end(word)[-1 - (ptrdiff_t)subject.length]))
            dash = skip_blanks(slice_end(word) + (text_starts_with(slice_end(word), "()") ? 2 : 0));
        name = skip_blanks(slice_end(word));
    }
    const char *end = dash ? dash + strspn(dash, "-:") : NULL;
    if (end == dash || !is_space(*end))
        return start;
    reader->is_kernel_doc |= !strstr(end, "@param") && !strstr(end, "@return");
    end = skip_blanks(end);
    while (*end && at_line_end(skip_blanks(end)))
        end = next_line(end);
    reader->base_indent = indent_of(end);
    return end;
}

static bool lists_kernel_parameters(const char *line)
{
    for (; *line; line = next_line(line)) {
        const char *at = skip_blanks(line);
        CommandKind kind = command_at(at).kind;
        if (*at == '@' && *skip_word(at + 1) == ':' && kind != COMMAND_BRIEF &&
            kind != COMMAND_PARAGRAPH && kind != COMMAND_SEE)
            return true;
    }
    return false;
}

void markup_tagged(Markup *markup)
{
    Reader reader = {markup, .is_kernel_doc = lists_kernel_parameters(markup->text.data)};
    for (const char *line = skip_own_heading(&reader); *line; line = reader.next) {
        const char *at = skip_blanks(line);
        reader.next = next_line(line);
        if (at_line_end(at))
            markup_break(markup);
        else if (!read_code(&reader, line, at) && !read_command(&reader, at) &&
                 !read_sphinx_field(&reader, at) && !read_label(&reader, line, at) &&
                 !read_listed_term(&reader, line, at))
            write_text_line(&reader, line, at);
        reader.follows_blank = at_line_end(at);
    }
}
