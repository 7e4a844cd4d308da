/* Finds the comments that can hold Natural Docs topics, in any language.
 *
 * Most languages have no parser here, only a list of their comment markers. That is enough, because
 * a topic's comment must have its lines to itself, so only the start of each line is looked at. */
#ifndef XREF_LANG_COMMENTS_TOPICS_COMMENTS_H
#define XREF_LANG_COMMENTS_TOPICS_COMMENTS_H

#include "lang/shared/language.h"

typedef enum {
    COMMENT_LINES, /* a run of line comments */
    COMMENT_BLOCK,
    COMMENT_PROSE, /* a whole text file, or a stretch of POD */
} CommentStyle;

typedef struct {
    CommentStyle style;
    Slice whole;  /* from the start of its first line to the end of its last */
    Slice inside; /* without a block's delimiters; line comments keep their markers */
    bool is_doc;  /* it opens with one more of its marker's last character, as in Javadoc */
} Comment;

typedef struct {
    const Language *language;
    Slice text;
    const char *at;
    bool in_pod;
    char first_bytes[8]; /* those that a comment can start with */
} CommentFinder;

CommentFinder comments_of(const Source *source);

/* False when there are no more. */
bool comments_next(CommentFinder *finder, Comment *comment);

/* What follows the marker of the line comment at `at`, or NULL if none starts there. */
const char *comment_skip_marker(const Language *language, const char *at);

/* What follows the one comment at `at`, wherever on its line that is, or `at` if there is none. A
 * comment that runs up to `limit` ends there. */
const char *comment_skip(const Language *language, const char *at, const char *limit);

/* What follows the rest of an opener such as `///` or `//!`, whose plain form ends at `at`. */
const char *comment_skip_decoration(const char *at, const char *limit);

/* Whether the line at `line` is a POD command, such as `=head1` or `=cut`. */
bool is_pod_command(const char *line);

#endif
