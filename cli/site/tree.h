/* The file tree: for each folder a page, and a script that the side bar loads when it is opened. */
#ifndef XREF_SITE_TREE_H
#define XREF_SITE_TREE_H

#include "site/records.h"

/* Whether the file's text belongs on its folder's page. */
bool is_readme(Slice file);

/* Adds the folders above `file` to a set of them. */
void add_folders_above(Map *folders, Slice file);

/* Writes the pages of these folders, and removes those of the ones that have no files left. */
XrefStatus write_folders(SiteFolder *site, Slice project, const Records *records, Map *folders);

#endif
