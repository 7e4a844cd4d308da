/* The running text of a tagged comment. It is Markdown already, but for its commands, its roles,
 * its HTML, and the underscores of its names. */
#include "describe/markup.h"
#include "lang/comments/doxygen/commands.h"
#include "lang/shared/text.h"

/* Brackets and quotes that are further apart than this are no pair. */
enum { REACH = 400 };

typedef struct {
    Markup *markup;
    const char *end;
    bool is_kernel_doc;
} Sentence;

static const char *find(const Sentence *sentence, const char *at, Slice wanted)
{
    if (at >= sentence->end)
        return NULL;
    Slice near = slice_head(slice_between(at, sentence->end), REACH);
    return memmem(near.data, near.length, wanted.data, wanted.length);
}

static const DocLink *link_in(const Sentence *sentence, Slice part)
{
    return find_doc_link(&sentence->markup->links, part);
}

/* Writes the label, as a link if `whole` holds one. Returns the end of `whole`. */
static const char *write_label(const Sentence *sentence, Slice whole, Slice label, bool is_code)
{
    Markup *markup = sentence->markup;
    const DocLink *link = link_in(sentence, whole);
    if (link)
        buffer_append_byte(&markup->out, '[');
    (is_code ? markup_code_span : markup_plain)(markup, label);
    if (link)
        markup_close_link(markup, link);
    return slice_end(whole);
}

/* Each reader writes what starts at `at` and returns its end, or else returns NULL. */

/* `code`, ``code`` and :role:`label <target>`. */
static const char *read_code(const Sentence *sentence, const char *at)
{
    const char *open = at;
    while (*at == ':' && (is_letter(*open) || *open == ':'))
        open++;
    if (*open != '`' || (open > at && (open - at < 3 || open[-1] != ':')))
        return NULL;
    Slice ticks = {open, strspn(open, "`")};
    const char *close = find(sentence, slice_end(ticks), ticks);
    if (!close)
        return NULL;
    Slice whole = slice_between(at, close + ticks.length);
    Slice label = slice_between(slice_end(ticks), close);
    const char *target = find(sentence, label.data, SLICE(" <"));
    if (open > at && target && target < close && close[-1] == '>')
        return write_label(sentence, whole, slice_between(label.data, target), false);
    if (open > at && label.data[0] == '~')
        label = slice_after_last(slice_from(label, 1), '.');
    return write_label(sentence, whole, label, true);
}

/* [name], [label][name] and [label](name). An address is left as it is. */
static const char *read_brackets(const Sentence *sentence, const char *at)
{
    const char *close = find(sentence, at, SLICE("]"));
    if (!close)
        return NULL;
    const char *end = close[1] == '['   ? find(sentence, close + 1, SLICE("]"))
                      : close[1] == '(' ? find(sentence, close, SLICE(")"))
                                        : NULL;
    if (end && text_starts_with(end - 1, "())"))
        end++;
    Slice whole = slice_between(at, (end ? end : close) + 1);
    const DocLink *link = link_in(sentence, whole);
    if (!link || slice_end(link->text) + strlen("()`") < close)
        return NULL;
    Slice label = slice_between(at + 1, close);
    bool is_code = label.length > 2 && label.data[0] == '`' && close[-1] == '`';
    return write_label(sentence, whole, is_code ? slice_between(at + 2, close - 1) : label,
                       is_code);
}

/* {@link name label} and {@code text}. */
static const char *read_braces(const Sentence *sentence, const char *at)
{
    const char *close = at[1] == '@' ? find(sentence, at, SLICE("}")) : NULL;
    if (!close)
        return NULL;
    Slice whole = slice_between(at, close + 1);
    Slice inside = slice_trim(slice_between(skip_word(at + 2), close));
    const DocLink *link = link_in(sentence, whole);
    Slice label = EMPTY_SLICE;
    if (link && slice_end(link->text) < close && is_one_of(*slice_end(link->text), " \n|"))
        label = slice_trim(slice_between(slice_end(link->text) + 1, close));
    return write_label(sentence, whole, label.length ? label : inside, label.length == 0);
}

/* The word that a command such as `\p` applies to, without the punctuation after it. */
static Slice argument_at(const Sentence *sentence, const char *at)
{
    at = skip_blanks(at);
    const char *end = at;
    while (end < sentence->end && !is_space(*end))
        end++;
    while (end > at && is_one_of(end[-1], ".,;:!?)") && !text_starts_with(end - 2, "()"))
        end--;
    return slice_between(at, end);
}

static const char *read_command(const Sentence *sentence, const char *at)
{
    Command command = command_at(at);
    Slice whole = slice_between(at, command.end);
    if (command.word.length == 0)
        return NULL;
    if (*at == '@' && (sentence->is_kernel_doc || command.kind == COMMAND_UNKNOWN))
        return write_label(sentence, whole, sentence->is_kernel_doc ? command.word : whole, true);
    if (command.kind == COMMAND_REF || command.kind == COMMAND_BRIEF ||
        slice_is(command.word, "endlink") || slice_is(command.word, "n"))
        return skip_blanks(command.end);
    Slice argument = argument_at(sentence, command.end);
    if (command.kind != COMMAND_STYLE || argument.length == 0)
        return NULL;
    bool is_code = is_one_of(command.word.data[0], "acp");
    const char *stars = is_code ? "" : command.word.data[0] == 'b' ? "**" : "*";
    buffer_append_string(&sentence->markup->out, stars);
    write_label(sentence, argument, argument, is_code);
    buffer_append_string(&sentence->markup->out, stars);
    return slice_end(argument);
}

/* The tags that Javadoc and C# comments lay text out with. Any other stays text. */
static const char *read_tag(const Sentence *sentence, const char *at)
{
    static const char *const tags[][2] = {
        {"b", "**"},      {"strong", "**"},    {"i", "*"},          {"em", "*"},    {"p", "\n\n"},
        {"para", "\n\n"}, {"remarks", "\n\n"}, {"summary", "\n\n"}, {"br", "\n\n"}, {"ul", "\n\n"},
        {"ol", "\n\n"},   {"li", "\n* "},      {"code", "`"},       {"tt", "`"},    {"c", "`"},
    };
    bool closes = at[1] == '/';
    Slice name = slice_between(at + 1 + closes, skip_word(at + 1 + closes));
    const char *end = slice_end(name) + (*slice_end(name) == '/');
    size_t row = 0;
    while (row < COUNT_OF(tags) && !slice_is(name, tags[row][0]))
        row++;
    if (*end != '>' || row == COUNT_OF(tags)) {
        const char *close = find(sentence, at, SLICE(">"));
        bool is_address = close && text_starts_with(at, "<http");
        buffer_append(&sentence->markup->out, is_address ? slice_between(at, close) : SLICE("\\<"));
        return is_address ? close : at + 1;
    }
    if (tags[row][1][0] != '`') {
        if (!closes || !slice_is(name, "li"))
            buffer_append_string(&sentence->markup->out, tags[row][1]);
        return end + 1;
    }
    const char *close = closes ? NULL : find(sentence, end, SLICE("</"));
    const char *last = close ? find(sentence, close, SLICE(">")) : NULL;
    if (!last)
        return NULL;
    return write_label(sentence, slice_between(at, last + 1), slice_between(end + 1, close), true);
}

/* A link by itself, with the sign that may have made it one: #name, &struct name, %NAME. */
static const char *read_name(const Sentence *sentence, const char *at)
{
    bool has_sign = is_one_of(*at, "#&%");
    const char *name = at + has_sign;
    const DocLink *link = link_in(sentence, (Slice){name, 1});
    if (!link && !has_sign)
        return NULL;
    const char *end = skip_word(name);
    if (!link && *at == '&' && *end == ' ')
        link = link_in(sentence, (Slice){end + 1, 1});
    if (!link && !(sentence->is_kernel_doc && *at == '%' && end > name))
        return NULL;
    end = link ? slice_end(link->text) : end;
    end += text_starts_with(end, "()") ? 2 : 0;
    return write_label(sentence, slice_between(at, end), slice_between(name, end), true);
}

/* An underscore in an address must stay as it is, or the address would end there. */
static const char *read_address(const Sentence *sentence, const char *at)
{
    if (!text_starts_with(at, "http://") && !text_starts_with(at, "https://"))
        return NULL;
    Slice address = {at, strcspn(at, " \t\n")};
    buffer_append(&sentence->markup->out, address);
    return slice_end(address);
}

static const char *read_markup(const Sentence *sentence, const char *at)
{
    const char *end = read_name(sentence, at);
    switch (end ? '\0' : *at) {
    case '`':
    case ':':
        return read_code(sentence, at);
    case '[':
        return read_brackets(sentence, at);
    case '{':
        return read_braces(sentence, at);
    case '@':
    case '\\':
        return read_command(sentence, at);
    case '<':
        return read_tag(sentence, at);
    case 'h':
        return read_address(sentence, at);
    default:
        return end;
    }
}

void markup_sentence(Markup *markup, Slice text, bool is_kernel_doc)
{
    Sentence sentence = {markup, slice_end(text), is_kernel_doc};
    for (const char *at = text.data; at < sentence.end;) {
        const char *end = read_markup(&sentence, at);
        if (end) {
            at = end;
            continue;
        }
        bool is_product = *at == '*' && is_word_byte(at[-1]) && is_word_byte(at[1]);
        if (*at == '\\' && is_one_of(at[1], "\\_~*<") && at + 1 < sentence.end)
            buffer_append_byte(&markup->out, *at++);
        else if (*at == '_' || *at == '~' || is_product)
            buffer_append_byte(&markup->out, '\\');
        buffer_append_byte(&markup->out, *at++);
    }
}
