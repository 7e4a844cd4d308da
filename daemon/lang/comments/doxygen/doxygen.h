/* The parser of Doxygen, Javadoc and kernel-doc comments.
 *
 * The three share their markers and much of their markup, and one tree may mix them, so one parser
 * reads all and tells kernel-doc by its looks. It works in two steps, because a comment can name
 * what it describes, its "subject", and only the front end knows whether that exists. In
 * `reset - clears the state`, the first word is a heading if the code has a `reset`, and otherwise
 * text. doxygen_open finds the subject; the front end looks it up; doxygen_parse reads the rest.
 *
 * The role of a link is "file" for a path, "absolute" for `::name`, and otherwise empty. */
#ifndef XREF_LANG_COMMENTS_DOXYGEN_DOXYGEN_H
#define XREF_LANG_COMMENTS_DOXYGEN_DOXYGEN_H

#include "lang/comments/doxygen/commands.h"
#include "lang/comments/doxygen/target.h"
#include "lang/shared/blocks.h"
#include "lang/shared/inlines.h"

/* The group of all files with Doxygen comments, which is what Doxygen's index lists. */
#define DOXYGEN_INDEX SLICE("(index)")

typedef enum {
    SUBJECT_ADJACENT, /* the code that the comment stands by */
    SUBJECT_NAMED,    /* `@fn name`, `name() - ` */
    SUBJECT_PERHAPS,  /* `word - `, which is a heading only if something has that name */
    SUBJECT_FILE,
    SUBJECT_NONE, /* a page, a group or free text */
} SubjectKind;

typedef struct {
    Doc doc;
    SubjectKind subject_kind;
    Target subject;
    bool subject_is_tag;
    /* The end of a heading such as `name() - `, or NULL. The front end clears it if the subject of
     * a SUBJECT_PERHAPS does not exist. */
    const char *heading_end;
    bool is_kernel_doc;              /* where `@word` is a parameter, whatever the word */
    const XrefDefinition *described; /* the front end sets it, if there is one */
} Doxygen;

/* `comment` is one block comment or a run of line comments, with their markers. */
Doxygen doxygen_open(const Source *source, Slice comment);

/* Fills in the Doc. It can also be given a zeroed Doxygen with a Doc whose markers are erased. */
void doxygen_parse(Doxygen *doxygen);

/* ---- For JSDoc, which grew from Javadoc, and for Markdown pages, which Doxygen reads too ------
 */

/* doc_open, with the markers of a comment in the style of C erased. */
Doc doxygen_open_text(const Source *source, Slice comment);

/* Whether the command ends the block before it, wherever on its line it stands. */
bool doxygen_is_block_command(Command command);

/* Adds the block that the command at the start of the line opens. False if it opens none. */
bool doxygen_read_command(BlockReader *reader, Command command);

/* Points the Doc's summary at its `@brief`, or else at the first text of its description. */
void doxygen_choose_summary(Doc *doc);

/* Adds the inline for `{@link name label}`, `{@code text}` and their kin, but not the link. */
void doxygen_add_braced(const InlineReader *reader, const char *open);

/* Adds a link. With no `spaces` it sees the usual ones. */
void doxygen_add_link(Doc *doc, const Target *target, unsigned flags, unsigned spaces);

/* Adds the link of `@ref name` and its kin, or the label of `@section name Title` and its kin.
 * Returns where to read on. */
const char *doxygen_read_reference(const InlineReader *reader, Command command);

/* The ReadInline of doxygen_parse, whose context is the Doxygen. */
const char *doxygen_read_inline(const InlineReader *reader, const char *at);

/* The command at `at`, unless in this comment that is a parameter's name. */
Command doxygen_command_at(const Doxygen *doxygen, const char *at);

#endif
