/* Recognises the `Keyword: Title` line that opens a Natural Docs topic, its "header".
 *
 * Many keywords mean the same, as `Function`, `Method` and `Procedure` do. Tables map each keyword
 * to a kind of topic, and each kind to its effect on scope and the sort of prototype that follows
 * it. */
#ifndef XREF_LANG_COMMENTS_TOPICS_KEYWORDS_H
#define XREF_LANG_COMMENTS_TOPICS_KEYWORDS_H

#include "lang/shared/language.h"

/* Every symbol and link repeats the name of its scope or topic, so an unbounded name would make
 * the findings grow as the square of the file. Longer text is not taken for a name. */
enum { LONGEST_NAME = 512 };

typedef enum {
    SCOPING_INSIDE, /* defined in the current scope */
    SCOPING_OPENS,  /* global, and the scope of what follows */
    SCOPING_CLOSES, /* global, and so is what follows */
    SCOPING_GLOBAL, /* global, leaving the scope alone */
} Scoping;

typedef enum {
    KIND_GENERIC,
    KIND_CLASS,
    KIND_INTERFACE,
    KIND_SECTION,
    KIND_FILE,
    KIND_GROUP,
    KIND_FUNCTION,
    KIND_VARIABLE,
    KIND_PROPERTY,
    KIND_TYPE,
    KIND_CONSTANT,
    KIND_ENUMERATION,
    KIND_EVENT,
    KIND_DELEGATE,
    KIND_MACRO,
    KIND_DATABASE,
    KIND_TABLE,
    KIND_VIEW,
    KIND_INDEX,
    KIND_CURSOR,
    KIND_TRIGGER,
    KIND_COOKIE,
    KIND_BUILD_TARGET,
    KIND_COUNT,
} Kind;

typedef struct {
    const char *name;
    const char *list_name; /* NULL if it has no list form */
    Scoping scoping;
    PrototypeSort prototype;
    bool titles_file; /* a file that opens with it needs no file topic */
} KindTraits;

const KindTraits *kind_traits(Kind kind);

typedef struct {
    Kind kind;
    bool is_list;
    Slice title;
    Slice own_kind; /* what a project calls the kind, if it has its own name for it */
    XrefVisibility visibility;
} Header;

/* Whether the trimmed `line` has the form `Keyword: Title`, with a keyword that is known. An
 * access level may stand in front, as in `Private Function: drain`. */
bool header_read(const Source *source, Slice line, Header *header);

/* A quick look at a comment's raw text: false if its first line cannot be a header. */
bool header_may_open(const Source *source, Slice comment);

#endif
