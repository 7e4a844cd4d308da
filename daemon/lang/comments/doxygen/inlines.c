/* The markup and links within the blocks of a comment. */
#include "lang/comments/doxygen/doxygen.h"
#include "lang/comments/doxygen/linker.h"
#include "lang/comments/doxygen/signature.h"
#include "lang/shared/text.h"

enum { LONGEST_TITLE = 200, LONGEST_BRACED = 500 };

static bool is_kernel_doc(const InlineReader *reader)
{
    return ((const Doxygen *)reader->context)->is_kernel_doc;
}

/* Shows the text from `start` to the end of `label` as just that label. */
static const char *add_shown(const InlineReader *reader, InlineKind kind, const char *start,
                             Slice label)
{
    return doc_add_inline(
        reader->doc, (DocInline){kind, slice_between(start, slice_end(label)), .label = label});
}

void doxygen_add_link(Doc *doc, const Target *target, unsigned flags, unsigned spaces)
{
    DocLink link = {target->text, SLICE("file"), .flags = flags};
    if (!target->is_file) {
        link.role = target->text.data[0] == ':' ? SLICE("absolute") : EMPTY_SLICE;
        link.name = target_name(doc->arena, target);
        link.signature = target_signature(doc->arena, target);
        link.spaces =
            spaces ? spaces : spaces_of_doc_link(link.name, target->parameters.length > 0);
    }
    ARRAY_PUSH(doc->arena, &doc->links, link);
}

/* Adds a link that is shown as its own name, without the sign at `start` that may mark it. */
static const char *add_name(const InlineReader *reader, const char *start, const Target *target,
                            unsigned flags, unsigned spaces)
{
    doxygen_add_link(reader->doc, target, flags, spaces);
    return add_shown(reader, INLINE_CODE, start, target->text);
}

/* ---- Names that link by themselves ----------------------------------------------------------- */

/* Whether parentheses after a word hold types, unlike those of "file(s)". */
static bool holds_types(Slice parameters)
{
    Slice first = word_from(skip_blanks(parameters.data + 1));
    return parameters.data[1] == ')' || is_type_keyword(first) ||
           word_is_among(first, "const struct enum std") ||
           (first.length > 1 && has_capital(first) && first.data[1] != to_upper(first.data[1]));
}

/* `name()` and `A::b` */
static const char *read_automatic(const InlineReader *reader, const char *at)
{
    const char *end = skip_name(at + 1);
    if (*end == ' ' || !starts_identifier(at[*at == '~']))
        return end;
    if (text_starts_with(end, "://"))
        return skip_to_space(end, reader->end);
    Target target = target_read(at);
    if (target.parameters.length > 0 && !holds_types(target.parameters)) {
        target.text = target.name;
        target.parameters.length = 0;
    }
    if (target.is_qualified || target.parameters.length > 0)
        return add_name(reader, at, &target, 0, 0);
    return target.text.length > 0 ? target_end(&target) : end;
}

/* Between backticks only those forms link. A word that is `quoted' is not code. */
static const char *read_code(const InlineReader *reader, const char *at)
{
    Slice near = slice_head(slice_between(at + 1, reader->end), LONGEST_TITLE);
    Slice word = slice_between(near.data, skip_to_space(near.data, slice_end(near)));
    if (slice_contains(word, '\'') && !slice_contains(word, '`') && at[1] != '\'')
        return at + 1;
    const char *end = inlines_read_markdown(reader, at);
    while (at < end)
        at = is_name_byte(*at) || *at == '~' ? read_automatic(reader, at) : at + 1;
    return at;
}

/* ---- Names after a sign ---------------------------------------------------------------------- */

/* `&struct name` is explicit. Kernel-doc also marks any type with `&` alone. */
static const char *read_type(const InlineReader *reader, const char *at)
{
    Slice word = word_from(at + 1);
    bool is_tag = word_is_among(word, "struct union enum");
    bool has_keyword = is_tag || slice_is(word, "typedef");
    if (!has_keyword && !is_kernel_doc(reader))
        return NULL;
    Target target = target_read(has_keyword ? skip_gap(slice_end(word)) : word.data);
    if (target.text.length == 0)
        return NULL;
    unsigned spaces = is_tag ? SEES_TAGS : has_keyword ? SEES_ORDINARY : SEES_SCOPES;
    if (target.name.length > word_from(target.name.data).length)
        spaces |= SEES_MEMBERS;
    doxygen_add_link(reader->doc, &target, has_keyword ? XREF_EXPLICIT : 0, spaces);
    return add_shown(reader, INLINE_CODE, at, slice_between(at + 1, target_end(&target)));
}

/* A colour such as #ff00aa is no member. */
static bool is_colour(Slice word)
{
    return word.length == 6 && strspn(word.data, "0123456789abcdefABCDEF") == word.length &&
           strspn(word.data, "abcdefABCDEF") < word.length;
}

/* `#member`, `::global` and `%word` */
static const char *read_marked(const InlineReader *reader, const char *at)
{
    Target target = target_read(at + (*at != ':'));
    if (target.text.length == 0)
        return NULL;
    if ((*at == '#' && (is_directive_word(target.name) || is_colour(target.name))) ||
        (*at == '%' && target.text.length == 1))
        return target_end(&target);
    /* `%word` marks a constant in kernel-doc, and in Doxygen a word that must not link. */
    if (*at == '%')
        return is_kernel_doc(reader) ? add_name(reader, at, &target, 0, SEES_ORDINARY | SEES_MACROS)
                                     : add_shown(reader, INLINE_TEXT, at, target.text);
    /* Kernel-doc has neither other form, and writes `#bytes` for "the number of bytes". */
    return add_name(reader, at, &target, is_kernel_doc(reader) ? 0 : XREF_EXPLICIT, 0);
}

/* ---- Commands -------------------------------------------------------------------------------- */

/* `fcntl(2)` is a manual page, and `PUMP_*` a family of names. */
static bool names_no_symbol(const Target *target)
{
    return (target->parameters.length > 0 && is_digit(target->parameters.data[1])) ||
           (slice_ends_with(target->text, SLICE("_")) &&
            text_starts_with(target_end(target), "*") &&
            !text_starts_with(target_end(target), "*/"));
}

/* `@see Pump, drain()` lists names, and `@see the manual` does not. */
static const char *read_see(const InlineReader *reader, const char *at)
{
    at += *at == ':' && at[1] != ':';
    for (;;) {
        Target target = target_read_explicit(skip_gap(at));
        const char *end = target_end(&target);
        if (target.text.length == 0 || *end == ':' || *end == '/')
            return at;
        bool is_name = !names_no_symbol(&target);
        const char *next = skip_blanks(end + (!is_name && *end == '*'));
        Slice word = word_from(next);
        bool is_joined = word_is_among(word, "and or");
        bool is_code = target.text.length > word_from(target.text.data).length ||
                       slice_contains(target.text, '_') || target.text.data[-1] == '#';
        bool is_sure = is_code || is_joined || word.length == 0;
        if (is_name && is_sure) {
            add_name(reader, skip_gap(at), &target, XREF_EXPLICIT, 0);
        } else if (is_name && has_capital(target.text)) {
            doxygen_add_link(reader->doc, &target, 0, 0);
            add_shown(reader, INLINE_POSSIBLE_LINK, target.text.data, target.text);
        }
        if (*next != ',' && !is_joined && (!is_code || word.length == 0))
            return end;
        at = *next == ',' ? skip_blanks(next + 1) : next;
        word = word_from(at);
        at += word_is_among(word, "and or") ? word.length : 0;
        /* With no comma, only what is plainly code goes on with the list. */
        if (at == next && !slice_contains(word, '_'))
            return end;
    }
}

static const char *read_label(const InlineReader *reader, Command command)
{
    const char *start = skip_blanks(command.end);
    const char *end = start;
    while (is_name_byte(*end) || *end == '-')
        end++;
    if (end == start || word_is_among(command.word, "name dir example mainpage"))
        return command.end;
    const char *title_end = end;
    while (!at_line_end(title_end) && title_end <= end + LONGEST_TITLE)
        title_end++;
    DocLabel label = {slice_between(start, end), "section", slice_between(end, title_end)};
    if (slice_is(command.word, "anchor")) {
        label = (DocLabel){label.name, "anchor", EMPTY_SLICE};
        add_shown(reader, INLINE_TEXT, command.word.data - 1, (Slice){end, 0});
    } else if (command.kind == COMMAND_PAGE) {
        label.kind = slice_is(command.word, "page") ? "page" : "group";
    }
    ARRAY_PUSH(reader->doc->arena, &reader->doc->labels, label);
    return end;
}

/* The inline for `@ref name`, `@ref name "label"` or `@link name label @endlink`. */
static DocInline reference_inline(const InlineReader *reader, Command command, const Target *target)
{
    const char *start = command.word.data - 1;
    const char *end = target_end(target);
    const char *label = skip_blanks(end);
    const char *close = *label == '"' ? inlines_find(reader, label + 1, SLICE("\"")) : NULL;
    if (close && close > label + 1)
        return (DocInline){INLINE_TEXT, slice_between(start, close + 1),
                           .label = slice_between(label + 1, close)};
    close = slice_is(command.word, "link") ? inlines_find(reader, end, SLICE("endlink")) : NULL;
    if (!close || close == end)
        return (DocInline){INLINE_CODE, slice_between(start, end), .label = target->text};
    Slice text = slice_trim(slice_between(end, close - 1));
    return (DocInline){INLINE_TEXT, slice_between(start, close + strlen("endlink")),
                       .label = text.length > 0 ? text : target->text};
}

const char *doxygen_read_reference(const InlineReader *reader, Command command)
{
    if (command.kind == COMMAND_PAGE || command.kind == COMMAND_LABEL)
        return read_label(reader, command);
    if ((command.kind != COMMAND_REF && command.kind != COMMAND_COPY) || !is_space(*command.end))
        return command.end;
    Target target = target_read_explicit(skip_gap(command.end));
    /* `{@link https://example.org}` is an address. */
    if (target.text.length == 0 || text_starts_with(target_end(&target), "://"))
        return command.end;
    if (command.kind == COMMAND_REF)
        doc_add_inline(reader->doc, reference_inline(reader, command, &target));
    Doc *doc = reader->doc;
    const char *end = add_name(reader, target.text.data, &target, XREF_EXPLICIT, 0);
    if (command.kind == COMMAND_COPY && !doc->arena->failed)
        doc->links.items[doc->links.count - 1].is_copied = true;
    return end;
}

/* `\p name` and its kin set the style of the next word, less the punctuation after it. */
static void add_styled_word(const InlineReader *reader, Command command)
{
    const char *start = command.word.data - 1;
    const char *word = skip_gap(command.end);
    const char *end = word;
    while (end < reader->end && end < word + LONGEST_TITLE && !is_space(*end))
        end++;
    while (end > word && is_one_of(end[-1], ".,;:!?)") && !text_starts_with(end - 2, "()"))
        end--;
    if (slice_is(command.word, "n"))
        doc_add_inline(reader->doc, (DocInline){INLINE_TEXT, {start, 2}, .label = SLICE(" ")});
    else if (end == word || is_one_of(*word, "@\\<`") || command.word.length > strlen("em"))
        add_shown(reader, INLINE_TEXT, start, (Slice){skip_blanks(command.end), 0});
    else
        add_shown(reader,
                  *command.word.data == 'b'   ? INLINE_STRONG
                  : *command.word.data == 'e' ? INLINE_EMPHASIS
                                              : INLINE_CODE,
                  start, slice_between(word + (*word == '#' && starts_identifier(word[1])), end));
}

static const char *read_command(const InlineReader *reader, const char *at)
{
    const Doxygen *doxygen = reader->context;
    Command command = doxygen_command_at(doxygen, at);
    if (command.word.length == 0)
        return *at != '\\' ? NULL : at[1] == ':' ? at + 2 : inlines_read_markdown(reader, at);
    switch (command.kind) {
    case COMMAND_SEE:
        return read_see(reader, command.end);
    case COMMAND_CODE: /* {@code text} */
        return inlines_find(reader, command.end, SLICE("}"));
    case COMMAND_STYLE:
        add_styled_word(reader, command);
        return command.end;
    case COMMAND_TYPE:
    case COMMAND_DECLARATION: /* what these name is the subject, and no link */
        return doxygen->subject.text.length > 0 && doxygen->subject.text.data > at
                   ? target_end(&doxygen->subject)
                   : command.end;
    case COMMAND_UNKNOWN:
        if (*at == '\\')
            return command.end;
        add_shown(reader, INLINE_CODE, at,
                  doxygen->is_kernel_doc ? command.word : slice_between(at, command.end));
        Target parameter = target_read(at + 1); /* @callback() is no function of the tree */
        return target_end(&parameter);
    default:
        return doxygen_read_reference(reader, command);
    }
}

void doxygen_add_braced(const InlineReader *reader, const char *open)
{
    if (open[1] != '@' || !starts_identifier(open[2]))
        return;
    Slice window = slice_head(slice_between(open, reader->end), LONGEST_BRACED);
    const char *close = find_partner(open, '}', slice_end(window));
    if (!close)
        return;
    Slice tag = word_from(open + 2);
    DocInline piece = {INLINE_CODE, slice_between(open, close + 1),
                       .label = slice_trim(slice_between(slice_end(tag), close))};
    if (slice_starts_with(tag, SLICE("link"))) {
        /* The target may hold spaces between its parentheses: {@link #add(int, int) label}. */
        const char *end = piece.label.data;
        for (; end < close && !is_space(*end) && *end != '|'; end++) {
            const char *last = *end == '(' ? find_partner(end, ')', close) : NULL;
            end = last ? last : end;
        }
        Slice label =
            slice_trim(slice_from(slice_trim(slice_between(end, close)), *skip_spaces(end) == '|'));
        piece.kind = label.length > 0 ? INLINE_TEXT : INLINE_CODE;
        piece.label = label.length > 0 ? label : slice_from(piece.label, *piece.label.data == '#');
    }
    doc_add_inline(reader->doc, piece);
}

const char *doxygen_read_inline(const InlineReader *reader, const char *at)
{
    if (is_name_byte(*at) || *at == '~')
        return read_automatic(reader, at);
    switch (*at) {
    case '`':
        return read_code(reader, at);
    case '@':
    case '\\':
        return read_command(reader, at);
    case '{':
        doxygen_add_braced(reader, at);
        return NULL; /* the command inside gives the link */
    case '&':
    case '#':
    case '%':
    case ':':
        /* In `C#` and `List<int>::size` the sign is the tail of something else. */
        if (!is_space(at[-1]) && !is_one_of(at[-1], "([{,;*"))
            return NULL;
        return *at == '&' ? read_type(reader, at) : read_marked(reader, at);
    default:
        return inlines_read_markdown(reader, at);
    }
}
