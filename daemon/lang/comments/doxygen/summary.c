/* The one line of plain text that stands for a comment. */
#include "lang/comments/doxygen/doxygen.h"
#include "lang/shared/text.h"

enum { MAX_SUMMARY = 500, MAX_HTML_TAG = 200 };

typedef struct {
    const Doc *doc;
    Buffer text;
    bool wants_sentence; /* as opposed to the whole paragraph */
    bool wants_space;
    bool in_code;
    unsigned open_braces; /* of inline tags, such as `{@code ...}` */
} Writer;

static void write_text(Writer *writer, Slice text)
{
    if (writer->wants_space && writer->text.length > 0 && text.length > 0)
        buffer_append_byte(&writer->text, ' ');
    writer->wants_space &= text.length == 0;
    buffer_append(&writer->text, text);
}

/* Whether the paragraph ends before this line. */
static bool breaks_paragraph(const Doc *doc, const char *line)
{
    if (at_line_end(line) || ((*line == '-' || *line == '*' || *line == '=') &&
                              (line[1] == ' ' || (line[1] == *line && line[2] == *line))))
        return true;
    if (*line == '@' && (line[1] == '{' || line[1] == '}'))
        return true;
    Command command = doc_command_at(doc, line);
    if (!doc->is_kernel_doc)
        return command.word.length > 0 && command.kind == COMMAND_UNKNOWN;
    if (*line == '@')
        return *skip_blanks(line + strcspn(line, ": \n")) == ':';
    Slice word = word_from(line);
    return line[word.length] == ':' &&
           word_is_among(word, "Return Returns Context Note Description");
}

/* `@ref name "label"` and `{@link name label}` read as their labels. */
static const char *write_link(Writer *writer, Command command, bool is_braced)
{
    Target target = target_read_explicit(skip_gap(command.end));
    const char *end = target_end(&target);
    const char *label = skip_blanks(end + (is_braced && *end == '|'));
    if (!is_braced && slice_is(command.word, "link") && label > end &&
        command_at(label).word.length == 0)
        return label;
    if (is_braced && label > end && *label != '}')
        return label;
    size_t quoted = *label == '"' ? strcspn(label + 1, "\"\n") : 0;
    if (quoted > 0 && label[quoted + 1] == '"') {
        write_text(writer, (Slice){label + 1, quoted});
        return label + quoted + 2;
    }
    Buffer text = buffer_on(writer->text.arena);
    buffer_append_collapsed(&text, target.text);
    write_text(writer, buffer_slice(&text));
    return end;
}

/* Returns where to read on, or NULL if the command ends the paragraph. */
static const char *write_command(Writer *writer, const char *cursor, bool is_braced)
{
    Command command = doc_command_at(writer->doc, cursor);
    if (command.word.length == 0) {
        bool is_escape = *cursor == '\\' && cursor[1] && strchr("\\@&$#<>%\".|", cursor[1]);
        write_text(writer, (Slice){cursor + is_escape, 1});
        return cursor + 1 + is_escape;
    }
    if (command.kind == COMMAND_REF)
        return write_link(writer, command, is_braced);
    if (slice_is(command.word, "endlink")) {
        writer->wants_space = false;
        return command.end;
    }
    if (command.kind == COMMAND_STYLE || is_braced) {
        writer->wants_space |= slice_is(command.word, "n");
        return skip_blanks(command.end);
    }
    if (slice_is(command.word, "anchor"))
        return skip_name(skip_blanks(command.end));
    if (command.kind != COMMAND_UNKNOWN)
        return NULL;
    write_text(writer,
               writer->doc->is_kernel_doc ? command.word : slice_between(cursor, command.end));
    return command.end;
}

/* Other text in angle brackets, as in `List<int>`, stays. NULL if the tag ends the paragraph. */
static const char *write_angle(Writer *writer, const char *cursor)
{
    Slice tag = word_from(cursor + 1 + (cursor[1] == '/'));
    const char *close = tag.data + tag.length;
    while (*close && *close != '>' && close < cursor + MAX_HTML_TAG)
        close++;
    bool is_block = word_is_among(tag, "p br ul ol summary remarks para table");
    if (*close != '>' || !(is_block || word_is_among(tag, "a b i c em tt code strong sub sup"))) {
        write_text(writer, (Slice){cursor, 1});
        return cursor + 1;
    }
    return is_block && writer->text.length > 0 ? NULL : close + 1;
}

static bool ends_sentence(const Writer *writer, const char *stop)
{
    if (!writer->wants_sentence || writer->in_code || writer->open_braces > 0 ||
        (stop[1] && !is_space(stop[1])))
        return false;
    const char *word = stop;
    while (is_letter(word[-1]) || word[-1] == '.')
        word--;
    return *stop != '.' || !word_is_among(slice_between(word, stop), "e.g i.e E.g I.e vs cf");
}

/* Whether `#`, `%` or `&` marks the name after it, and so is not part of the text. */
static bool is_sigil(const Writer *writer, const char *cursor)
{
    if (!starts_identifier(cursor[1]) || !(is_space(cursor[-1]) || cursor[-1] == '('))
        return false;
    if (*cursor == '#')
        return !is_directive_word(word_from(cursor + 1));
    return *cursor == '%' ? is_name_byte(cursor[2]) : writer->doc->is_kernel_doc;
}

/* Writes one piece. Returns where to read on, or NULL at the end. */
static const char *write_piece(Writer *writer, const char *cursor)
{
    if (is_space(*cursor)) {
        writer->wants_space = true;
        return *cursor == '\n' && breaks_paragraph(writer->doc, skip_blanks(cursor + 1))
                   ? NULL
                   : cursor + 1;
    }
    if (is_word_byte(*cursor)) {
        const char *end = cursor;
        while (is_word_byte(*end))
            end++;
        write_text(writer, slice_between(cursor, end));
        return end;
    }
    if (*cursor == '`') {
        writer->in_code = !writer->in_code;
        return cursor + strspn(cursor, "`");
    }
    if (!writer->in_code) {
        if (*cursor == '@' || *cursor == '\\')
            return write_command(writer, cursor, false);
        if (*cursor == '{' && cursor[1] == '@' && starts_identifier(cursor[2])) {
            writer->open_braces++;
            return write_command(writer, cursor + 1, true);
        }
        if (*cursor == '}' && writer->open_braces > 0) {
            writer->open_braces--;
            return cursor + 1;
        }
        if (*cursor == '<' && writer->open_braces == 0)
            return write_angle(writer, cursor);
        if (strchr("#%&", *cursor) && is_sigil(writer, cursor))
            return cursor + 1;
    }
    write_text(writer, (Slice){cursor, 1});
    return strchr(".!?", *cursor) && ends_sentence(writer, cursor) ? NULL : cursor + 1;
}

static Slice plain_text(const Doc *doc, const char *cursor, bool wants_sentence)
{
    Writer writer = {.doc = doc, .text = buffer_on(doc->arena), .wants_sentence = wants_sentence};
    Buffer *text = &writer.text;
    while (cursor && *cursor && text->length <= MAX_SUMMARY)
        cursor = write_piece(&writer, cursor);
    if (text->length > MAX_SUMMARY) {
        text->length = MAX_SUMMARY;
        while (text->length > 0 && (text->data[text->length] & 0xC0) == 0x80)
            text->length--; /* inside a character */
        buffer_append(text, SLICE("..."));
    }
    return buffer_slice(text);
}

static const char *find_brief(const Doc *doc)
{
    for (const char *cursor = doc->text.data; *(cursor += strcspn(cursor, "@\\")); cursor++) {
        if (cursor[1] != 'b' && cursor[1] != 's')
            continue;
        Command command = command_at(cursor);
        if (command.kind == COMMAND_BRIEF && (!doc->is_kernel_doc || cursor[1] == 'b'))
            return command.end + (*command.end == ':');
    }
    return NULL;
}

static const char *skip_paragraph(const Doc *doc, const char *cursor)
{
    do
        cursor = line_end(cursor);
    while (*cursor && !breaks_paragraph(doc, skip_blanks(++cursor)));
    return cursor;
}

/* Steps over the commands that may precede the description. */
static const char *find_description(const Doc *doc)
{
    const char *cursor = doc->prose;
    while (*(cursor = skip_spaces(cursor))) {
        Command command = doc_command_at(doc, cursor);
        if (command.kind == COMMAND_FILE) {
            cursor = skip_blanks(command.end);
            cursor += strcspn(cursor, " \t\n");
        } else if (slice_is(command.word, "details")) {
            return command.end;
        } else if (command.kind >= COMMAND_SETTING || command.kind == COMMAND_COPY) {
            cursor = line_end(cursor);
        } else if (command.kind == COMMAND_PARAGRAPH || command.kind == COMMAND_SEE ||
                   (*cursor == '@' && breaks_paragraph(doc, cursor))) {
            cursor = skip_paragraph(doc, cursor);
        } else {
            break;
        }
    }
    return cursor;
}

Slice doc_summary(const Doc *doc)
{
    const char *brief = find_brief(doc);
    if (brief)
        return plain_text(doc, brief, false);
    Slice summary = doc->has_heading ? plain_text(doc, doc->prose, false) : EMPTY_SLICE;
    return summary.length > 0 ? summary : plain_text(doc, find_description(doc), true);
}

Slice doc_member_summary(const Doc *doc, const DocMember *member)
{
    const char *text = skip_spaces(member->text);
    return plain_text(doc, *text == '@' ? member->text : text, true);
}
