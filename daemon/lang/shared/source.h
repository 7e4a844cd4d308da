/* What a front end is given, and what a front end is. */
#ifndef XREF_LANG_SHARED_SOURCE_H
#define XREF_LANG_SHARED_SOURCE_H

#include "base/arena.h"
#include "base/map.h"
#include "base/path.h"

typedef struct Language Language;
typedef struct NameObserver NameObserver;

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
    Arena *scratch;     /* emptied after the file; the caller checks it for failure */
    Slice surroundings; /* what the front end's `survey` made of the file's folder; empty for a
                           script that only its `#!` line gave a language */
    const NameObserver *name_observer; /* or NULL; lang/syntax/reader.h has it */
    Map *docs; /* or NULL; where parsed comments are kept for a page, as doc.h describes */
} Source;

/* A front end's only view of other files. Whatever it asks about is watched. Paths are relative to
 * the root, with no `.` or `..`. */
typedef struct Survey Survey;
struct Survey {
    Arena *arena; /* outlives the files that are parsed with the result */
    bool (*has_file)(Survey *survey, Slice path);
    /* The text is in the form of a Source's. False if there is no such text file. */
    bool (*read_file)(Survey *survey, Slice path, Slice *text);
};

static inline bool survey_holds(Survey *survey, Slice folder, const char *name)
{
    return survey->has_file(survey, path_join(survey->arena, folder, slice_of(name)));
}

typedef struct {
    unsigned version; /* raise it when the findings for the same source can differ */
    /* A pure function, run on worker threads. Half-typed source is ordinary input. */
    void (*extract)(const Source *source, XrefBuilder *builder);
    /* NULL unless files such as `Cargo.toml` decide what a source means. Returns all that they say
     * about the sources in `folder`, in any form, and no more: those sources are parsed again
     * whenever the bytes differ. It runs once a folder, on one thread, before any is parsed. */
    Slice (*survey)(Survey *survey, Slice folder);
} FrontEnd;

#endif
