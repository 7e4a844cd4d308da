/* Strips a comment to its prose, and works out its style and what it describes. */
#include "base/unicode.h"
#include "lang/comments/doxygen/doxygen.h"
#include "lang/shared/text.h"

/* ---- Markers and code blocks ----------------------------------------------------------------- */

static void blank(char *from, const char *to)
{
    for (; from < to; from++)
        if (*from != '\n')
            *from = ' ';
}

static void blank_markers(char *text, size_t length)
{
    bool is_block = text[1] == '*';
    if (is_block && length >= strlen("/***/") && text_starts_with(text + length - 2, "*/")) {
        text[length - 1] = ' ';
        for (char *star = text + length - 2; star > text && *star == '*'; star--)
            *star = ' ';
    }
    for (char *line = text; *line; line += *line == '\n') {
        line += strspn(line, " \t");
        if (line == text || (!is_block && *line == '/')) {
            *line++ = ' ';
            char *end = line + strspn(line, is_block ? "*" : "/");
            end += *end == '!';
            blank(line, end + (*end == '<'));
        } else if (is_block && *line == '*') {
            size_t stars = strspn(line, "*");
            blank(line, line + (at_line_end(line + stars) ? stars : 1));
        }
        line = strchrnul(line, '\n');
    }
}

/* Where the block that `@word` opens ends: after `@endword`, or with the text. */
static const char *code_block_end(Command command)
{
    Slice word = slice_is(command.word, "startuml") ? SLICE("uml") : command.word;
    const char *cursor = command.end;
    while (*(cursor += strcspn(cursor, "@\\"))) {
        Slice found = word_from(++cursor);
        if (slice_starts_with(found, SLICE("end")) && slice_equal(slice_from(found, 3), word))
            return cursor + found.length;
    }
    return cursor;
}

static const char *skip_past(const char *cursor, const char *closer)
{
    const char *found = strstr(cursor, closer);
    return found ? found + strlen(closer) : cursor + strlen(cursor);
}

/* The end of the code block that starts here, or `cursor`. */
static const char *skip_code_block(const Doc *doc, const char *cursor)
{
    if (*cursor == '<')
        return text_starts_with(cursor, "<pre>") ? skip_past(cursor, "</pre>") : cursor;
    if (*cursor == '`' || *cursor == '~') {
        const char *fence = *cursor == '`' ? "```" : "~~~";
        size_t length = strspn(cursor, fence + 2);
        /* Tildes also underline headings, and then they are many. */
        bool opens = length == 3 || (length > 3 && *cursor == '`');
        return opens && is_space(cursor[-1]) ? skip_past(cursor + length, fence) : cursor;
    }
    Command command = doc_command_at(doc, cursor);
    return command.kind == COMMAND_CODE && cursor[-1] != '{' && cursor[-1] != '`'
               ? code_block_end(command)
               : cursor;
}

static void blank_code_blocks(const Doc *doc, char *text)
{
    const char *openers = doc->is_kernel_doc ? "<`~" : "<`~@\\";
    while (*(text += strcspn(text, openers))) {
        const char *end = skip_code_block(doc, text);
        blank(text, end);
        if (end > text)
            text += end - text;
        else
            text += *text == '~' ? strspn(text, "~") : *text == '`' ? strspn(text, "`") : 1;
    }
}

/* ---- Style ----------------------------------------------------------------------------------- */

Command doc_command_at(const Doc *doc, const char *cursor)
{
    if (doc->is_kernel_doc && *cursor == '@' && cursor[-1] != '{') {
        Slice word = word_from(cursor + 1);
        return (Command){COMMAND_UNKNOWN, word, word.data + word.length};
    }
    return command_at(cursor);
}

bool doc_next_member(const Doc *doc, DocMember *member)
{
    const char *line = member->text ? line_end(member->text) : doc->text.data;
    for (; *(line = skip_spaces(line)); line = line_end(line)) {
        if (*line != '@')
            continue;
        const char *end = line + 1;
        while (is_name_byte(*end) || *end == '.')
            end++;
        const char *colon = skip_blanks(end);
        if (end > line + 1 && *colon == ':' && colon[1] != ':') {
            *member = (DocMember){slice_between(line + 1, end), colon + 1};
            return true;
        }
    }
    return false;
}

/* Doxygen's users sometimes write `@brief:` or `@note:`, but never `@page:` or `@size:`. */
static bool lists_parameters(const Doc *doc)
{
    DocMember member = {0};
    while (doc_next_member(doc, &member)) {
        CommandKind kind = command_at(member.name.data - 1).kind;
        if (kind != COMMAND_BRIEF && kind != COMMAND_SEE &&
            (kind != COMMAND_PARAGRAPH || slice_is(member.name, "arg")))
            return true;
    }
    return false;
}

/* ---- Subjects -------------------------------------------------------------------------------- */

/* Reads `name() - `, `struct name - ` and their variants. */
static void read_heading(Doc *doc)
{
    const char *cursor = doc->prose;
    Slice word = word_from(cursor);
    if (slice_is(word, "DOC") && cursor[word.length] == ':') {
        doc->subject_kind = SUBJECT_NONE;
        doc->is_kernel_doc = true;
        return;
    }
    bool is_tag = word_is_among(word, "struct union enum");
    bool has_keyword = is_tag || word_is_among(word, "typedef define");
    Target subject = target_read(has_keyword ? skip_blanks(cursor + word.length) : cursor);
    if (subject.text.length == 0)
        return;
    cursor = skip_blanks(target_end(&subject));
    if (text_starts_with(cursor, "()"))
        cursor = skip_blanks(cursor + 2);
    const char *dash_end = cursor + strspn(cursor, "-:");
    if (dash_end == cursor ? !at_line_end(cursor) : !is_space(*dash_end) && *dash_end)
        return;
    bool is_sure = dash_end > cursor &&
                   (has_keyword || subject.parameters.length > 0 ||
                    (*cursor == '-' && slice_contains(subject.name, '_')) || doc->is_kernel_doc);
    doc->subject_kind = is_sure ? SUBJECT_NAMED : SUBJECT_PERHAPS;
    doc->subject = subject;
    doc->subject_is_tag = is_tag;
    doc->has_heading = true;
    doc->prose = dash_end;
}

void doc_settle_heading(Doc *doc, bool is_heading)
{
    doc->subject_kind = is_heading ? SUBJECT_NAMED : SUBJECT_ADJACENT;
    if (!is_heading) {
        doc->has_heading = false;
        doc->prose = skip_spaces(doc->text.data);
    }
}

/* The name in `@fn int *name(int)` is the one before the parameters, or else the last. */
static Target read_declared_name(const char *cursor)
{
    Target last = {0};
    while (!at_line_end(cursor) && *cursor != '@' && *cursor != '\\' && !last.parameters.length) {
        Target target = target_read(cursor);
        if (target.text.length > 0)
            last = target;
        cursor += target.text.length > 0 ? target.text.length : 1;
    }
    return last;
}

/* Returns whether a line opens with one of Doxygen's commands. */
static bool read_structure(Doc *doc)
{
    bool has_commands = false;
    for (const char *line = doc->text.data; *(line = skip_spaces(line)); line = line_end(line)) {
        Command command = command_at(line);
        has_commands |= command.kind != COMMAND_UNKNOWN;
        if (command.kind < COMMAND_FILE || command.kind > COMMAND_PAGE)
            continue;
        if (command.kind == COMMAND_FILE || command.kind == COMMAND_PAGE) {
            doc->subject_kind = command.kind == COMMAND_FILE ? SUBJECT_FILE : SUBJECT_NONE;
            break;
        }
        bool is_declaration = word_is_among(command.word, "fn var typedef property");
        const char *argument = skip_blanks(command.end);
        Target subject = is_declaration ? read_declared_name(argument) : target_read(argument);
        if (subject.text.length > 0) {
            doc->subject_kind = SUBJECT_NAMED;
            doc->subject = subject;
            doc->subject_is_tag = command.kind == COMMAND_TYPE;
            break;
        }
    }
    return has_commands;
}

Doc doc_read(Arena *arena, Slice comment)
{
    Doc doc = {.arena = arena, .text = {&" "[1], 0}};
    doc.prose = doc.text.data;
    comment = with_plain_spaces(arena, comment);
    char *copy = comment.length >= 2 ? arena_grow(arena, NULL, 0, comment.length + 2) : NULL;
    if (!copy)
        return doc;
    *copy++ = ' ';
    memcpy(copy, comment.data, comment.length);
    copy[comment.length] = '\0';
    blank_markers(copy, comment.length);
    doc.text = (Slice){copy, comment.length};

    doc.is_kernel_doc = lists_parameters(&doc);
    blank_code_blocks(&doc, copy);
    doc.prose = skip_spaces(copy);
    read_heading(&doc);
    if (!doc.is_kernel_doc && !read_structure(&doc))
        doc.is_kernel_doc =
            doc.subject_kind == SUBJECT_NAMED && !strstr(copy, "@ref ") && !strstr(copy, "@see ");
    return doc;
}
