/* A schema is a folder that holds `config.cfg`, and each folder below that is a module:
 * `item/item.cfg` is the module `item`. This works out a file's schema and module from its path. */
#ifndef XREF_LANG_CODE_CFG_MODULE_H
#define XREF_LANG_CODE_CFG_MODULE_H

#include "base/name.h"
#include "lang/shared/source.h"

/* The nearest folder upward that holds config.cfg, or else the root of the tree. */
Slice cfg_find_root(Survey *survey, Slice folder);

typedef struct {
    Name name;     /* empty for the root */
    bool is_stray; /* the file lies in the module's folder, but is not the module's file */
} CfgModule;

CfgModule cfg_module_of(Arena *arena, Slice root, Slice path);

#endif
