/* Splits a comment into blocks, for the dialects that are Markdown, or near it, with tags added.
 *
 * They all write paragraphs, lists, headings and fenced or indented code in much the same way, and
 * their authors all write labels such as `Returns:` whatever their tool says. This reads those,
 * line by line. A dialect sees each line first, and reads what is its own.
 *
 * A "section" is the run of blocks that a tag such as `@return` or a label such as `Args:` opens.
 * It ends at the next one, or where text after a blank line is no longer indented under it. */
#ifndef XREF_LANG_SHARED_BLOCKS_H
#define XREF_LANG_SHARED_BLOCKS_H

#include "lang/shared/doc.h"

typedef struct BlockReader BlockReader;
struct BlockReader {
    /* The dialect sets these. `read_line` returns whether it has dealt with the current line. */
    Doc *doc;
    bool (*read_line)(BlockReader *reader);
    const void *context;
    bool has_literal_blocks; /* what is indented after `::` is code for certain */
    bool has_wrapped_dashes; /* a line that starts with a dash need not be an item */

    /* The current line, which is not blank. A dialect that takes more lines moves `next`. */
    const char *at; /* its first byte that is not a space */
    const char *end;
    const char *next;
    size_t indent; /* in columns */
    bool follows_blank;

    bool is_open; /* a line of text would go on with the last block */
    bool in_list; /* so an indented paragraph belongs to an item, and is not code */
    DocPart part;
    Slice title;

    size_t margin; /* the least indent of any line but the first */

    /* For blocks.c alone. */
    size_t section_indent; /* of the line that opened the section */
    size_t text_indent;    /* of the current paragraph or list */
    size_t code_indent;    /* the least that the current DOC_INDENTED takes */
    bool lists_terms;      /* the section is one such as `Args:` */
};

/* Adds the blocks of the text from `start` on. */
void blocks_read(BlockReader *reader, const char *start);

/* ---- For a dialect's `read_line`. Those that return a bool say whether they took the line. ----
 */

/* The current line from `from` on, trimmed. */
Slice blocks_rest(const BlockReader *reader, const char *from);

/* Adds a block that starts on the current line. The reader fills in its section and extent. */
void blocks_add(BlockReader *reader, DocBlock block);

/* Adds a paragraph that opens a section with no title. Its text starts at `text`. */
void blocks_add_paragraph(BlockReader *reader, DocPart part, Slice tag, const char *text);

/* Adds the current line to the last block, which must be open. */
void blocks_extend(BlockReader *reader);

/* Adds code that starts on the current line or below it, and reads on from `next`. */
void blocks_add_code(BlockReader *reader, Slice code, const char *next);

/* Opens a section, or with DOC_DESCRIPTION and no title returns to the description. */
void blocks_open_section(BlockReader *reader, DocPart part, Slice title);

/* Opens the section that a tag, a field or a label names: "Returns" for `return`. Any word that is
 * not known opens a note with that title, and gives false. */
bool blocks_open_named_section(BlockReader *reader, Slice word);

/* Reads `@tag [in] {type} name text`. All but the tag, which lies in the line, may be missing. */
void blocks_read_tag(BlockReader *reader, Slice tag);

/* Likewise for a dialect that has no tags, but whose authors write `@param` and its kin anyway. */
bool blocks_read_known_tag(BlockReader *reader);

/* Opens the section of `Label: text`. The label lies in the line, and the text may be missing. */
void blocks_add_label(BlockReader *reader, Slice label);

/* `# Title` */
bool blocks_read_heading(BlockReader *reader);

/* A line of one repeated symbol. Below a paragraph of one line, it makes that a heading. */
bool blocks_read_rule(BlockReader *reader);

/* Where tags can stand in mid-line, as in `Adds one. @return the sum`: ends the current line before
 * the first `@` or `\` for which `starts_block` is true, or before code, so that is read next. */
void blocks_cut_line(BlockReader *reader, bool (*starts_block)(const BlockReader *, const char *));

/* The lines from `line` on that are blank or have at least this indent, up to `most` of them. */
Slice indented_lines(const char *line, size_t indent, size_t most);

/* The width of the blanks that `line` starts with. */
size_t indent_of(const char *line);

#endif
