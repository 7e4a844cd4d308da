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
    Slice own_kind; /* a Natural Docs project's name for it, if that only acts as `kind` does */
} ExtraKeyword;

/* The version of Natural Docs that the tree's project is for, if it has one. */
typedef enum { TOPICS_VERSION_UNKNOWN, TOPICS_VERSION_1, TOPICS_VERSION_2 } TopicsVersion;

typedef enum { INPUT_ABSENT, INPUT_TEXT, INPUT_BINARY } InputKind;

/* How a front end reads a file that its source includes. The source is parsed again whenever that
 * file changes, comes or goes. Pass the part that the page shows to xref_add_input. */
typedef struct Inputs Inputs;
struct Inputs {
    /* `path` is relative to the root. A text comes in the form of a Source's. */
    InputKind (*read)(Inputs *inputs, Slice path, Slice *content);
};

typedef struct {
    Slice path; /* relative to the root */
    /* Valid UTF-8 with LF line ends and no NUL inside; a NUL follows it. */
    Slice text;
    const Language *language;
    const ExtraKeyword *keywords;
    size_t keyword_count;
    TopicsVersion topics_version;
    Arena *scratch;     /* emptied after the file; the caller checks it for failure */
    Slice surroundings; /* what the front end's `survey` made of the file's folder; empty for a
                           script that only its `#!` line gave a language */
    const NameObserver *name_observer; /* or NULL; lang/code/tree_sitter/reader.h has it */
    Map *docs;      /* or NULL; where parsed comments are kept for a page, as doc.h describes */
    Inputs *inputs; /* or NULL; use source_read_input */
} Source;

static inline InputKind source_read_input(const Source *source, Slice path, Slice *content)
{
    *content = EMPTY_SLICE;
    return source->inputs ? source->inputs->read(source->inputs, path, content) : INPUT_ABSENT;
}

/* How a front end reads the project's own settings. Whatever it asks about is watched. Paths are
 * relative to the root, with no `.` or `..`. */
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
