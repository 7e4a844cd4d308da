#include "lang/comments/jsdoc/jsdoc.h"

#include "lang/comments/doxygen/doxygen.h"
#include "lang/shared/place.h"
#include "lang/shared/text.h"

#define FILE_TAGS "file fileoverview overview"
#define MODULE_TAGS FILE_TAGS " module packageDocumentation"
#define TYPE_TAGS "typedef callback"

bool jsdoc_is_doc(Slice comment)
{
    return comment.length > strlen("/***/") && slice_starts_with(comment, SLICE("/**")) &&
           comment.data[3] != '*';
}

/* ---- Blocks ---------------------------------------------------------------------------------- */

/* In mid-line, `@angular/core` is no tag, so only those that are known count there. */
static bool starts_block(const BlockReader *reader, const char *at)
{
    (void)reader;
    Command command = command_at(at);
    return *at == '@' && is_space(at[-1]) &&
           (doxygen_is_block_command(command) ||
            word_is_among(command.word,
                          MODULE_TAGS " callback license description desc classdesc"));
}

/* An example is code up to the next tag, unless it has fences of its own. */
static void add_example(BlockReader *reader, Command command)
{
    blocks_open_named_section(reader, command.word);
    if (text_starts_with(skip_spaces(command.end), "```")) {
        reader->next = command.end;
        return;
    }
    while (*reader->next && *skip_blanks(reader->next) != '@')
        reader->next = next_line(reader->next);
    blocks_add(reader, (DocBlock){DOC_INDENTED, .tag = command.word,
                                  .text = slice_between(command.end, reader->next)});
}

static bool read_line(BlockReader *reader)
{
    blocks_cut_line(reader, starts_block);
    Command command = command_at(reader->at);
    if (*reader->at != '@')
        return false;
    if (slice_is(command.word, "example"))
        add_example(reader, command);
    else if (word_is_among(command.word, FILE_TAGS))
        blocks_add_paragraph(reader, DOC_DESCRIPTION, command.word, command.end);
    else
        return doxygen_read_command(reader, command);
    return true;
}

/* ---- Links ----------------------------------------------------------------------------------- */

static bool is_identifier_byte(char byte)
{
    return is_name_byte(byte) || byte == '$';
}

/* Reads `a.b#c~d` into `name`, and returns its end. */
static const char *read_path(const char *at, Buffer *name)
{
    for (;;) {
        const char *end = at;
        while (is_identifier_byte(*end))
            end++;
        if (!slice_is(slice_between(at, end), "prototype"))
            name_append(name, slice_between(at, end));
        if (end == at || !is_one_of(*end, ".#~") || !is_identifier_byte(end[1]))
            return end;
        at = end + 1;
    }
}

/* In `module:ui/shape~Shape` the module has the name that its own `@module` tag gives it, which is
 * not its path. So only the rest is used. */
static const char *skip_module(const char *at)
{
    if (!text_starts_with(at, "module:"))
        return at;
    at += strcspn(at, ".#~|} \n");
    return at + is_one_of(*at, ".#~");
}

/* The link has no name if `start` is an address, a number or the like. */
static DocLink read_link(Arena *arena, const char *start)
{
    Buffer name = buffer_on(arena);
    const char *path = skip_module(start);
    size_t owner = *path == '#' ? 1 : text_starts_with(path, "this.") ? strlen("this.") : 0;
    const char *end = read_path(path + owner, &name);
    if (name.length == 0 || is_digit(name.data[0]) || is_one_of(*end, ":/-!"))
        name.length = 0;
    return (DocLink){slice_between(start, end), owner > 0 ? SLICE("member") : EMPTY_SLICE,
                     buffer_slice(&name), .flags = XREF_EXPLICIT};
}

/* `@see Shape` is a link, `@see Shape for more` may be one, and `@see the manual` is none. */
static const char *read_see(const InlineReader *reader, const char *at)
{
    DocLink link = read_link(reader->doc->arena, at);
    const char *end = slice_end(link.written);
    end += text_starts_with(end, "()") ? 2 : 0;
    const char *next = skip_blanks(end);
    if (!at_line_end(next) && *next != ',' && *next != '@')
        link.flags = XREF_TENTATIVE;
    bool is_plain_word =
        link.role.length == 0 && !name_is_qualified(link.name) && !has_capital(link.written);
    if (link.name.length == 0 || (is_plain_word && is_letter(*next)))
        return at;
    ARRAY_PUSH(reader->doc->arena, &reader->doc->links, link);
    Slice shown = slice_between(at, end);
    InlineKind kind = link.flags == XREF_EXPLICIT ? INLINE_CODE : INLINE_POSSIBLE_LINK;
    return doc_add_inline(reader->doc, (DocInline){kind, shown, .label = shown});
}

static const char *read_braced(const InlineReader *reader, const char *open)
{
    doxygen_add_braced(reader, open);
    Slice tag = word_from(open + 2);
    if (!word_is_among(tag, "link linkcode linkplain inheritDoc"))
        return slice_end(tag);
    DocLink link = read_link(reader->doc->arena, skip_gap(slice_end(tag)));
    if (link.name.length > 0)
        ARRAY_PUSH(reader->doc->arena, &reader->doc->links, link);
    return slice_end(link.written);
}

static const char *read_inline(const InlineReader *reader, const char *at)
{
    if (*at == '{' && at[1] == '@')
        return read_braced(reader, at);
    if (at != reader->block->written.data || reader->block->tag.length == 0)
        return inlines_read_markdown(reader, at);
    Slice tag = slice_between(at, slice_end(reader->block->tag));
    if (slice_is(tag, "@see"))
        return read_see(reader, skip_blanks(slice_end(tag)));
    return doc_add_inline(reader->doc, (DocInline){INLINE_CODE, tag, .label = tag});
}

Doc jsdoc_parse(const Source *source, Slice comment)
{
    Doc doc = doxygen_open_text(source, comment);
    blocks_read(&(BlockReader){&doc, .read_line = read_line}, doc.text.data);
    inlines_read(&doc, read_inline, NULL);
    doxygen_choose_summary(&doc);
    return doc;
}

/* ---- What it describes ----------------------------------------------------------------------- */

static const DocBlock *find_tag(const Doc *doc, const char *tags)
{
    for (size_t i = 0; i < doc->blocks.count; i++) {
        if (word_is_among(doc->blocks.items[i].tag, tags))
            return &doc->blocks.items[i];
    }
    return NULL;
}

bool jsdoc_describes_file(const Doc *doc)
{
    return find_tag(doc, MODULE_TAGS) != NULL;
}

bool jsdoc_describes_code(const Doc *doc)
{
    return find_tag(doc, MODULE_TAGS " " TYPE_TAGS " license") == NULL;
}

bool jsdoc_declares_type(const Doc *doc, Slice *name)
{
    const DocBlock *block = find_tag(doc, TYPE_TAGS);
    if (!block)
        return false;
    const char *at = skip_blanks(slice_end(block->tag));
    const char *close = *at == '{' ? find_partner(at, '}', slice_end(doc->text)) : NULL;
    *name = word_from(skip_gap(close ? close + 1 : at));
    return true;
}
