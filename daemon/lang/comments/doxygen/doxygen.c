/* A comment's markers, its style and subject, and its blocks. inlines.c reads within the blocks. */
#include "lang/comments/doxygen/doxygen.h"

#include "lang/shared/sections.h"
#include "lang/shared/spaces.h"
#include "lang/shared/text.h"

Doc doxygen_open_text(const Source *source, Slice comment)
{
    Doc doc = doc_open(source, comment);
    const char *text = doc.text.data;
    bool is_block = text_starts_with(text, "/*");
    if (is_block && doc.text.length >= strlen("/***/") && slice_ends_with(doc.text, SLICE("*/"))) {
        const char *closer = slice_end(doc.text) - 1;
        while (closer[-1] == '*')
            closer--;
        doc_erase(&doc, closer, slice_end(doc.text));
    }
    for (const char *line = text; *(line = skip_blanks(line)); line = next_line(line)) {
        if (line == text || (!is_block && *line == '/')) {
            const char *end = line + 1 + strspn(line + 1, is_block ? "*" : "/");
            end += *end == '!';
            doc_erase(&doc, line, end + (*end == '<'));
        } else if (is_block && *line == '*') {
            const char *end = line + strspn(line, "*");
            doc_erase(&doc, line, at_line_end(end) ? end : line + 1);
        }
    }
    return doc;
}

Command doxygen_command_at(const Doxygen *doxygen, const char *at)
{
    if (doxygen->is_kernel_doc && *at == '@' && at[-1] != '{' && !text_starts_with(at, "@brief")) {
        Slice word = word_from(at + 1);
        return (Command){COMMAND_UNKNOWN, word, slice_end(word)};
    }
    return command_at(at);
}

/* The `@endcode` of a `@code`, or its like. If there is none, an empty slice at the text's end. */
static Slice find_code_closer(Command command)
{
    Slice word = slice_is(command.word, "startuml") ? SLICE("uml") : command.word;
    const char *at = command.end;
    for (; *(at += strcspn(at, "@\\")); at++) {
        Slice found = word_from(at + 1);
        if (slice_starts_with(found, SLICE("end")) && slice_equal(slice_from(found, 3), word))
            return slice_between(at, slice_end(found));
    }
    return (Slice){at, 0};
}

/* ---- Style and subject ----------------------------------------------------------------------- */

/* The name in kernel-doc's `@name: text`, or an empty slice. */
static Slice kernel_term_at(const char *at)
{
    if (*at != '@')
        return EMPTY_SLICE;
    const char *end = at + strcspn(at, ": \t\n");
    const char *colon = skip_blanks(end);
    return *colon == ':' && colon[1] != ':' ? slice_between(at + 1, end) : EMPTY_SLICE;
}

/* Doxygen's users sometimes write `@brief:` or `@note:`, but never `@page:` or `@size:`. */
static bool lists_kernel_terms(const char *line)
{
    for (; *(line = skip_spaces(line)); line = line_end(line)) {
        Slice term = kernel_term_at(line);
        if (term.length == 0)
            continue;
        CommandKind kind = command_at(line).kind;
        if (kind != COMMAND_BRIEF && kind != COMMAND_SEE &&
            (kind != COMMAND_PARAGRAPH || slice_is(term, "arg")))
            return true;
    }
    return false;
}

/* Reads `name() - `, `struct name - ` and their variants. */
static void read_heading(Doxygen *doxygen)
{
    const char *at = skip_spaces(doxygen->doc.text.data);
    if (text_starts_with(at, "DOC:")) {
        doxygen->subject_kind = SUBJECT_NONE;
        doxygen->is_kernel_doc = true;
        return;
    }
    Slice word = word_from(at);
    bool is_tag = word_is_among(word, "struct union enum");
    bool has_keyword = is_tag || word_is_among(word, "typedef define");
    Target subject = target_read(has_keyword ? skip_blanks(slice_end(word)) : at);
    if (subject.text.length == 0)
        return;
    at = skip_blanks(target_end(&subject));
    if (text_starts_with(at, "()"))
        at = skip_blanks(at + 2);
    const char *dash_end = at + strspn(at, "-:");
    if (dash_end == at ? !at_line_end(at) : !is_space(*dash_end) && *dash_end)
        return;
    bool is_sure = dash_end > at &&
                   (has_keyword || subject.parameters.length > 0 ||
                    (*at == '-' && slice_contains(subject.name, '_')) || doxygen->is_kernel_doc);
    doxygen->subject_kind = is_sure ? SUBJECT_NAMED : SUBJECT_PERHAPS;
    doxygen->subject = subject;
    doxygen->subject_is_tag = is_tag;
    doxygen->heading_end = dash_end;
}

/* The name in `@fn int *name(int)` is the one before the parameters, or else the last. */
static Target read_declared_name(const char *at)
{
    Target last = {0};
    while (!at_line_end(at) && *at != '@' && *at != '\\' && !last.parameters.length) {
        Target target = target_read(at);
        if (target.text.length > 0)
            last = target;
        at += target.text.length > 0 ? target.text.length : 1;
    }
    return last;
}

/* Looks for a command that names the subject. Returns whether any line opens with a command. */
static bool read_subject_command(Doxygen *doxygen)
{
    bool has_commands = false;
    for (const char *line = doxygen->doc.text.data; *(line = skip_spaces(line));
         line = line_end(line)) {
        Command command = command_at(line);
        has_commands |= command.kind != COMMAND_UNKNOWN;
        if (command.kind == COMMAND_CODE)
            line = find_code_closer(command).data;
        if (command.kind == COMMAND_FILE || command.kind == COMMAND_PAGE) {
            doxygen->subject_kind = command.kind == COMMAND_FILE ? SUBJECT_FILE : SUBJECT_NONE;
            break;
        }
        if (command.kind != COMMAND_TYPE && command.kind != COMMAND_DECLARATION)
            continue;
        bool is_declaration = word_is_among(command.word, "fn var typedef property");
        const char *argument = skip_blanks(command.end);
        Target subject = is_declaration ? read_declared_name(argument) : target_read(argument);
        if (subject.text.length > 0) {
            doxygen->subject_kind = SUBJECT_NAMED;
            doxygen->subject = subject;
            doxygen->subject_is_tag = command.kind == COMMAND_TYPE;
            break;
        }
    }
    return has_commands;
}

Doxygen doxygen_open(const Source *source, Slice comment)
{
    Doxygen doxygen = {.doc = doxygen_open_text(source, comment)};
    const char *text = doxygen.doc.text.data;
    doxygen.is_kernel_doc = lists_kernel_terms(text);
    read_heading(&doxygen);
    if (!doxygen.is_kernel_doc && !read_subject_command(&doxygen))
        doxygen.is_kernel_doc = doxygen.subject_kind == SUBJECT_NAMED && !strstr(text, "@ref ") &&
                                !strstr(text, "@see ");
    return doxygen;
}

/* ---- Blocks ---------------------------------------------------------------------------------- */

bool doxygen_is_block_command(Command command)
{
    return command.kind != COMMAND_UNKNOWN && command.kind != COMMAND_REF &&
           command.kind != COMMAND_STYLE && !slice_is(command.word, "anchor");
}

static bool starts_block(const BlockReader *reader, const char *at)
{
    Command command = doxygen_command_at(reader->context, at);
    /* In `sizeof(@name)` the word is a parameter. */
    return doxygen_is_block_command(command) && !is_one_of(*command.end, ").,");
}

static void add_code(BlockReader *reader, Command command)
{
    Slice closer = find_code_closer(command);
    const char *language_end = /* of `@code{.c}` */
        *command.end == '{' ? find_partner(command.end, '}', closer.data) : NULL;
    blocks_add_code(reader,
                    slice_between(language_end ? language_end + 1 : command.end, closer.data),
                    slice_end(closer));
}

static void add_hidden(BlockReader *reader, Command command)
{
    /* The description can follow `@file name` on its line. */
    if (command.kind == COMMAND_FILE)
        reader->end = reader->next = skip_to_space(skip_blanks(command.end), reader->end);
    blocks_open_section(reader, DOC_DESCRIPTION, EMPTY_SLICE);
    blocks_add(reader, (DocBlock){DOC_HIDDEN, .tag = command.word,
                                  .text = blocks_rest(reader, command.end)});
}

bool doxygen_read_command(BlockReader *reader, Command command)
{
    const char *at = reader->at;
    if (command.kind == COMMAND_CODE)
        add_code(reader, command);
    else if (command.kind == COMMAND_BRIEF)
        blocks_add_paragraph(reader, DOC_BRIEF, command.word, command.end + (*command.end == ':'));
    else if (command.kind == COMMAND_PARAGRAPH || command.kind == COMMAND_SEE ||
             (*at == '@' && section_named(command.word)))
        blocks_read_tag(reader, command.word);
    else if (command.kind == COMMAND_COPY ||
             (*at == '@' && command.kind == COMMAND_UNKNOWN && command.word.length > 0))
        blocks_add_paragraph(reader, DOC_NOTE, command.word, at);
    else if (doxygen_is_block_command(command) || (*at == '@' && is_one_of(at[1], "{}")))
        add_hidden(reader, command);
    else
        return false;
    /* `@copydoc name` takes just its line. */
    if (command.kind == COMMAND_COPY) {
        blocks_open_section(reader, DOC_DESCRIPTION, EMPTY_SLICE);
        reader->is_open = false;
    }
    return true;
}

/* `@name: text`, and kernel-doc's sections, which need not start at the margin. */
static bool read_kernel_line(BlockReader *reader, const Doxygen *doxygen)
{
    Slice term = kernel_term_at(reader->at);
    Slice word = word_from(reader->at);
    if (term.length > 0) {
        const XrefDefinition *described = doxygen->described;
        bool is_callable =
            described && described->space != SPACE_TAG && slice_contains(described->prototype, '(');
        blocks_open_section(reader, is_callable ? DOC_PARAMETERS : DOC_MEMBERS,
                            is_callable ? SLICE("Parameters") : SLICE("Members"));
        Slice text = blocks_rest(reader, skip_blanks(slice_end(term)) + 1);
        blocks_add(reader, (DocBlock){DOC_TERM, .term = term, .text = text});
        return true;
    }
    /* Any other `@word` that starts a line mentions a parameter. */
    if (text_starts_with(reader->at, "@param ") || text_starts_with(reader->at, "@return"))
        return blocks_read_known_tag(reader);
    if (*slice_end(word) != ':' || !word_is_among(word, "Return Returns Context Note Description"))
        return false;
    blocks_read_tag(reader, word);
    return true;
}

static bool read_line(BlockReader *reader)
{
    const Doxygen *doxygen = reader->context;
    blocks_cut_line(reader, starts_block);
    /* Inside a struct, kernel-doc opens a field's own comment with `@name:`. */
    Slice name = slice_after_last(kernel_term_at(reader->at), '.');
    if (reader->doc->blocks.count == 0 && doxygen->described && name.length > 0 &&
        name_ends_with(doxygen->described->name, name)) {
        blocks_add_paragraph(reader, DOC_DESCRIPTION, EMPTY_SLICE,
                             skip_blanks(slice_end(name)) + 1);
        return true;
    }
    Command command = doxygen_command_at(doxygen, reader->at);
    if (doxygen->is_kernel_doc && command.kind == COMMAND_UNKNOWN)
        return read_kernel_line(reader, doxygen);
    return doxygen_read_command(reader, command);
}

void doxygen_choose_summary(Doc *doc)
{
    doc->summary_block = doc->blocks.count;
    for (size_t i = 0; i < doc->blocks.count; i++) {
        const DocBlock *block = &doc->blocks.items[i];
        bool is_text = block->kind < DOC_CODE && block->part <= DOC_BRIEF && block->text.length > 0;
        bool is_marked = block->part == DOC_BRIEF && block->tag.length > 0;
        if (is_text && (is_marked || doc->summary_block == doc->blocks.count))
            doc->summary_block = i;
        if (is_text && is_marked)
            return;
    }
}

void doxygen_parse(Doxygen *doxygen)
{
    BlockReader reader = {&doxygen->doc, read_line, .context = doxygen};
    const char *start = doxygen->doc.text.data;
    /* What follows a heading is the summary, so an empty one is opened for those lines to fill. */
    if (doxygen->heading_end) {
        start = reader.at = reader.end = doxygen->heading_end;
        blocks_add_paragraph(&reader, DOC_BRIEF, EMPTY_SLICE, start);
    }
    blocks_read(&reader, start);
    inlines_read(&doxygen->doc, doxygen_read_inline, doxygen);
    doxygen_choose_summary(&doxygen->doc);
}
