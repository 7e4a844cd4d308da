/* Reads the settings of Natural Docs projects, so that a tree which has one works as it stands.
 *
 * A project is a folder with a *marker*: `Menu.txt` in version 1, and `Project.txt` in version 2.
 * Beside it, `Topics.txt` or `Comments.txt` adds keywords, and `Languages.txt` adds languages.
 * docs/topics.md has the rules. */
#ifndef XREF_SETTINGS_TOPIC_PROJECT_H
#define XREF_SETTINGS_TOPIC_PROJECT_H

#include "settings/settings.h"

/* Reads the projects with these markers, which are in path order, unless the settings name their
 * own. It sets `settings->project`, and puts the keywords before those of .xrefconfig. */
XrefStatus topic_project_read(Arena *arena, const SliceArray *markers, Settings *settings);

/* The language that the projects give a file, for which xref by itself has `known` or NULL. */
const Language *topic_project_language(const Settings *settings, Slice path, const Language *known);

/* Likewise for a script, whose text starts with `start`. */
const Language *topic_project_interpreter(const Settings *settings, Slice start,
                                          const Language *known);

/* Adds a notice for each line of the file that could not be followed, if it is a project's. */
void topic_project_add_notices(const Settings *settings, Slice path, XrefBuilder *builder);

#endif
