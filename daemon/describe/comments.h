/* The parsed comments of one indexed file, with the links in them.
 *
 * The index keeps no comment, since they are large and few are ever asked for. So the file's front
 * end is run again, and this time keeps the comments that it parses. */
#ifndef XREF_DESCRIBE_COMMENTS_H
#define XREF_DESCRIBE_COMMENTS_H

#include "describe/markdown.h"
#include "pipeline/indexer.h"

typedef struct {
    XrefDefinition definition; /* only its name, kind, prototype and span */
    const Doc *doc;
} Comment;

typedef struct {
    size_t offset;   /* in the source */
    Slice record;    /* as the `links` method gives it, in msgpack */
    uint64_t target; /* a hash of the symbol that it leads to, or 0 */
} CommentLink;

typedef struct {
    Source source;
    SliceArray lines;
    Map docs;
    ARRAY(Comment) comments;
    ARRAY(CommentLink) links; /* in order */
    LinkPlaceArray resolved;  /* those with a target */
} FileComments;

/* XREF_ABSENT unless the file is as the index has it. `file` must not move afterwards. */
XrefStatus read_comments(Indexer *indexer, Arena *arena, Slice path, FileComments *file);

#endif
