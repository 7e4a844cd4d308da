/* A file's documentation as Markdown, with the links that the index holds for it. */
#ifndef XREF_DESCRIBE_COMMENTS_H
#define XREF_DESCRIBE_COMMENTS_H

#include "base/map.h"
#include "describe/markup.h"
#include "lang/shared/source.h"

typedef struct {
    const Source *source;
    SliceArray lines;
    DocLinkArray links; /* in the source's text */
    Map topics;         /* the bodies of its Natural Docs topics */
} Documentation;

Documentation documentation_of(const Source *source);

/* Links come in position order. */
void documentation_add_link(Documentation *documentation, XrefSpan span);

/* Both are on the source's scratch arena. The second is for a file that is Markdown. */
Slice documentation_comment(const Documentation *documentation, const XrefDefinition *definition);
Slice documentation_page(const Documentation *documentation);

#endif
