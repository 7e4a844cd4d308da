/* Writes the site's file tree. Each folder gets a page that lists its files, and a script with the
 * same list, which the side bar loads when the folder is opened. */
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
