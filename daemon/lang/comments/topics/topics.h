/* Reads Natural Docs topics and their links, in comments and in text files.
 *
 * A topic is a header such as `Function: area` and the text below it. It defines a symbol whether
 * or not the code can be read, so this works for every language. comments.h finds the comments,
 * keywords.h their headers, scopes.h the full names, and body.h parses the text. */
#ifndef XREF_LANG_COMMENTS_TOPICS_TOPICS_H
#define XREF_LANG_COMMENTS_TOPICS_TOPICS_H

#include "base/array.h"
#include "lang/shared/source.h"

typedef struct {
    XrefDefinition definition; /* in XREF_SPACE_TOPIC; the span is the title's */
    bool in_list;              /* an entry of a list topic or an enumeration */
    bool ends_comment;         /* the last topic of its comment, so it describes what follows */
    uint32_t comment_first_line;
    uint32_t comment_last_line;
} Topic;

typedef struct {
    ARRAY(Topic) topics; /* in the order of the file */
    ARRAY(XrefReference) links;
    bool has_more_usings; /* than its links search */
} Topics;

/* For a front end that reads code too, and joins each topic to what it describes. All that this
 * returns is on the source's scratch arena. */
Topics topics_read(const Source *original);

/* Adds what topics_read finds, as it is. */
extern const FrontEnd topics_front_end;

/* The kinds that a keyword from the settings may open, one by one; NULL past the last. */
const char *topic_kind_name(size_t index);

#endif
