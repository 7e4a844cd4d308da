/* What a front end is given, and what a front end is. */
#ifndef XREF_LANG_SOURCE_H
#define XREF_LANG_SOURCE_H

#include "base/arena.h"

typedef struct Language Language;

/* A Natural Docs keyword that the settings add, and the kind of topic that it opens. */
typedef struct {
    Slice keyword;
    Slice kind;
} ExtraKeyword;

typedef struct {
    Slice path; /* relative to the root */
    /* Valid UTF-8 with LF line ends and no NUL inside; a NUL follows it. */
    Slice text;
    const Language *language;
    const ExtraKeyword *keywords;
    size_t keyword_count;
    Arena *scratch; /* emptied after the file; the caller checks it for failure */
} Source;

typedef struct {
    unsigned version; /* raise it when the findings for the same source can differ */
    /* A pure function, run on worker threads. Half-typed source is ordinary input. */
    void (*extract)(const Source *source, XrefBuilder *builder);
} FrontEnd;

#endif
