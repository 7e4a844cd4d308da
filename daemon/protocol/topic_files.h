/* The names of the files in the folder of a Natural Docs project. xrefd reads them, and `xrefctl
 * init` reports them. */
#ifndef XREF_PROTOCOL_TOPIC_FILES_H
#define XREF_PROTOCOL_TOPIC_FILES_H

#include "base/slice.h"

/* Whether a file of this name makes its folder a project. */
static inline bool is_topic_project_marker(Slice name)
{
    return slice_is(name, "Menu.txt") || slice_is(name, "Project.txt");
}

static inline bool is_topic_project_file(Slice name)
{
    return is_topic_project_marker(name) ||
           word_is_among(name, "Comments.txt Languages.txt Topics.txt");
}

#endif
