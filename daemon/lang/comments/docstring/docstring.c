#include "lang/comments/docstring/docstring.h"

#include "lang/shared/blocks.h"
#include "lang/shared/inlines.h"
#include "lang/shared/text.h"

enum { LONGEST_ROLE = 32 };

static const char code_directives[] =
    "code code-block sourcecode doctest testcode testoutput testsetup math raw graphviz";

/* ---- Blocks ---------------------------------------------------------------------------------- */

static Slice lines_below(const BlockReader *reader)
{
    return indented_lines(reader->next, reader->indent + 1, SIZE_MAX);
}

static void add_directive(BlockReader *reader, Slice name, Slice argument)
{
    DocBlock block = {DOC_PARAGRAPH, .tag = name, .term = argument, .text = argument};
    if (word_is_among(name, code_directives)) {
        Slice code = lines_below(reader);
        blocks_add_code(reader, code, slice_end(code));
        return;
    }
    bool is_known = blocks_open_named_section(reader, name);
    blocks_add(reader, block);
    /* The body of `.. note::` is a note, but that of `.. function::` is a description. */
    if (!is_known)
        blocks_open_section(reader, DOC_DESCRIPTION, EMPTY_SLICE);
    reader->in_list = true;
}

/* A line that starts with `..` is a directive, a footnote, a label, or else a comment. */
static bool read_explicit_markup(BlockReader *reader)
{
    if (!text_starts_with(reader->at, "..") || (reader->at[2] && !is_space(reader->at[2])))
        return false;
    Slice rest = blocks_rest(reader, reader->at + 2);
    Slice word = slice_between(rest.data, skip_to_space(rest.data, reader->end));
    reader->is_open = false;
    if (word.length > 2 && slice_ends_with(word, SLICE("::")))
        add_directive(reader, slice_head(word, word.length - 2),
                      blocks_rest(reader, slice_end(word)));
    else if (rest.length > 0 && is_one_of(*rest.data, "[|_"))
        blocks_add_paragraph(reader, DOC_NOTE, EMPTY_SLICE, reader->at);
    else
        reader->next = slice_end(lines_below(reader));
    return true;
}

/* `:param int size: text` and `:returns: text` */
static bool read_field(BlockReader *reader)
{
    if (*reader->at != ':')
        return false;
    const char *colon = reader->at + 1 + strcspn(reader->at + 1, ":`\n");
    Slice name = slice_between(reader->at + 1, skip_to_space(reader->at + 1, colon));
    if (name.length == 0 || *colon != ':' || (colon[1] && !is_space(colon[1])))
        return false;
    Slice term = slice_trim(slice_between(slice_end(name), colon));
    blocks_open_named_section(reader, slice_is(name, "type") ? SLICE("param") : name);
    blocks_add(reader, (DocBlock){term.length > 0 ? DOC_TERM : DOC_PARAGRAPH, .term = term,
                                  .text = blocks_rest(reader, colon + 1)});
    reader->in_list = true;
    return true;
}

/* An interactive session runs up to a blank line. */
static bool read_doctest(BlockReader *reader)
{
    if (!text_starts_with(reader->at, ">>>"))
        return false;
    const char *end = reader->next;
    while (!at_line_end(skip_blanks(end)))
        end = next_line(end);
    blocks_add_code(reader, slice_between(reader->at, end), end);
    return true;
}

static bool read_line(BlockReader *reader)
{
    /* Here tildes and long runs of backticks underline a title, and open no code. */
    bool may_underline = *reader->at == '~' || text_starts_with(reader->at, "````");
    return read_explicit_markup(reader) || read_field(reader) || read_doctest(reader) ||
           blocks_read_known_tag(reader) || (may_underline && blocks_read_rule(reader));
}

/* ---- Within a block -------------------------------------------------------------------------- */

/* Sphinx shows `title <target>` as its title, and `~pkg.name` as its last identifier. */
static DocInline role_inline(Slice written, Slice content)
{
    const char *target = memchr(content.data, '<', content.length);
    if (target && target > content.data && slice_ends_with(content, SLICE(">")))
        return (DocInline){INLINE_TEXT, written,
                           .label = slice_trim(slice_between(content.data, target))};
    Slice label = slice_from(content, is_one_of(*content.data, "!.~"));
    return (DocInline){INLINE_CODE, written,
                       .label = *content.data == '~' ? slice_after_last(label, '.') : label};
}

/* :role:`target` */
static const char *read_role(const InlineReader *reader, const char *at)
{
    const char *tick = at + 1;
    while (tick <= at + LONGEST_ROLE && (is_letter(*tick) || *tick == ':'))
        tick++;
    if (tick < at + 3 || *tick != '`' || tick[-1] != ':')
        return NULL;
    const char *close = inlines_find(reader, tick + 1, SLICE("`"));
    if (!close || close == tick + 1)
        return NULL;
    DocLink link = {slice_between(tick + 1, close), .role = slice_between(at + 1, tick - 1)};
    ARRAY_PUSH(reader->doc->arena, &reader->doc->links, link);
    return doc_add_inline(reader->doc, role_inline(slice_between(at, close + 1), link.written));
}

/* Code, or a hyperlink: `title <address>`_ or `title`_. */
static const char *read_backticks(const InlineReader *reader, const char *at)
{
    const char *close = at[1] == '`' ? NULL : inlines_find(reader, at + 1, SLICE("`"));
    /* A stray backtick must not take the one that opens a role further on. */
    if (close && close[-1] == ':' && !is_space(close[1]))
        return NULL;
    if (!close || close[1] != '_')
        return inlines_read_markdown(reader, at);
    Slice content = slice_between(at + 1, close);
    DocInline piece = role_inline(slice_between(at, close + (close[2] == '_' ? 3 : 2)), content);
    if (piece.kind == INLINE_TEXT)
        piece.address = slice_after_last(slice_head(content, content.length - 1), '<');
    piece.kind = INLINE_TEXT;
    return doc_add_inline(reader->doc, piece);
}

/* Of Markdown's links, mkdocstrings makes `[title][name]` and `[name][]` name code. */
static const char *read_brackets(const InlineReader *reader, const char *at)
{
    Brackets brackets = inlines_find_brackets(reader, at);
    if (brackets.piece.kind != INLINE_LINK)
        return NULL;
    if (brackets.form == '[')
        ARRAY_PUSH(reader->doc->arena, &reader->doc->links, (DocLink){.written = brackets.target});
    return doc_add_inline(reader->doc, brackets.piece);
}

static const char *read_inline(const InlineReader *reader, const char *at)
{
    if (*at == '`')
        return read_backticks(reader, at);
    if (is_word_byte(at[-1]) || is_one_of(at[-1], "])\\"))
        return NULL;
    return *at == ':' ? read_role(reader, at) : *at == '[' ? read_brackets(reader, at) : NULL;
}

static Doc parse(Doc doc)
{
    blocks_read(
        &(BlockReader){&doc, read_line, .has_literal_blocks = true, .has_wrapped_dashes = true},
        doc.text.data);
    inlines_read(&doc, read_inline, NULL);
    return doc;
}

Doc docstring_parse(const Source *source, Slice text)
{
    Doc doc = doc_open(source, text);
    if (text_starts_with(doc.text.data, "\\\n"))
        doc_erase(&doc, doc.text.data, doc.text.data + 1);
    return parse(doc);
}

Doc docstring_parse_comments(const Source *source, Slice comments)
{
    Doc doc = doc_open(source, comments);
    for (const char *at = doc.text.data; *(at = skip_spaces(at)); at = line_end(at))
        doc_erase(&doc, at, at + (text_starts_with(at, "#:") ? 2 : 0));
    return parse(doc);
}
