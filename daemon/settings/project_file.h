/* What the readers of a Natural Docs project's files share. Each file is a series of lines of the
 * form `Key: value`, in which case does not matter. */
#ifndef XREF_SETTINGS_PROJECT_FILE_H
#define XREF_SETTINGS_PROJECT_FILE_H

#include "base/map.h"
#include "settings/settings.h"

/* For all the projects of a tree. */
typedef struct {
    Arena *arena;
    TopicProject *project;
    size_t number; /* of the project that is being read, from 1 */
    KeywordArray keywords;
    /* These say, for each word, how many of the projects from the first on ignore it. */
    Map ignored_keywords;
    Map ignored_endings;

    /* The file that is being read. */
    Slice path;
    Slice rest;
    unsigned line;
} ProjectReader;

typedef struct {
    Slice key;   /* in lower case; empty if the line has none */
    Slice value; /* or the whole line */
} ProjectLine;

/* Takes the next line that is not blank or a comment. False at the end of the file. */
bool project_next_line(ProjectReader *reader, ProjectLine *line);

/* Notes that the last line is passed over. */
void project_complain(ProjectReader *reader, const char *cause, Slice written);

/* Notes that this project ignores the word. */
void project_ignore(const ProjectReader *reader, Map *ignored, Slice word);

/* A copy in lower case, with single spaces, and a NUL after it. */
Slice project_word(Arena *arena, Slice text);

/* Each reads the rest of the file. */
void project_read_keywords(ProjectReader *file);
void project_read_languages(ProjectReader *file);

#endif
