/* `export`: the formats of other tools that the index can be written in. */
#include "export/export.h"
#include "commands/commands.h"

const Choice export_formats[] = {
    {"tags", "for Vim, and others that read what ctags writes", export_tags},
    {"etags", "for Emacs", export_etags},
    {"doxygen-tag", "a tag file that points into the site, for Doxygen", export_doxygen_tag},
    {"inventory", "an objects.inv that points into the site, for intersphinx", export_inventory},
    {"searchfox", "Searchfox's analysis and cross-reference files, in a folder", export_searchfox},
    {"xref", "a portable database, for --db and `merge`", export_portable},
    {0},
};
