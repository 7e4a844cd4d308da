/* Doc comments in the styles of Doxygen, Javadoc and kernel-doc: subjects, summaries and links. */
#ifndef XREF_LANG_COMMENTS_DOXYGEN_DOXYGEN_H
#define XREF_LANG_COMMENTS_DOXYGEN_DOXYGEN_H

#include "lang/comments/doxygen/linker.h"

typedef enum {
    SUBJECT_ADJACENT, /* whatever it stands by */
    SUBJECT_NAMED,    /* `@fn name`, `name() - ` */
    SUBJECT_PERHAPS,  /* `word - `, which is a heading only if something has that name */
    SUBJECT_FILE,
    SUBJECT_NONE, /* a page, a group or free text */
} SubjectKind;

typedef struct {
    Arena *arena;
    /* The comment, with spaces in place of its markers and code blocks. A space precedes it and a
     * NUL follows. */
    Slice text;
    const char *prose; /* where that starts, after any heading */
    SubjectKind subject_kind;
    Target subject;
    bool subject_is_tag;
    bool has_heading;   /* as kernel-doc writes one */
    bool is_kernel_doc; /* where `@word` is a parameter, whatever the word */
} Doc;

/* Reads one block comment or a run of line comments, with their markers. All that the other
 * functions return is on `arena`. */
Doc doc_read(Arena *arena, Slice comment);

/* Takes the heading of a SUBJECT_PERHAPS for one, or for plain text. */
void doc_settle_heading(Doc *doc, bool is_heading);

/* Its `@brief`, its heading's text or its first sentence, as plain text. */
Slice doc_summary(const Doc *doc);

/* One `@name: text` of kernel-doc, which in a struct's or an enum's comment describes a member. */
typedef struct {
    Slice name;
    const char *text;
} DocMember;

/* Steps through them, from a zeroed `member`. */
bool doc_next_member(const Doc *doc, DocMember *member);
Slice doc_member_summary(const Doc *doc, const DocMember *member);

/* Adds its links and labels. The linker's line and column must be those of the comment. */
void doc_add_links(const Doc *doc, Linker *linker);

/* The command at `cursor`, unless in this comment that is a parameter's name. */
Command doc_command_at(const Doc *doc, const char *cursor);

#endif
