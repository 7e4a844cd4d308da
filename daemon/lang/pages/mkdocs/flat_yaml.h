/* Reads settings that are written in YAML, as mkdocs.yml and the options below `:::` are.
 *
 * A document becomes a flat list of values, each under the path of keys that leads to it. A list
 * adds nothing to a path, so the two ways to write a plugin give the same `plugins.search.lang`:
 *
 *     plugins:                 plugins:
 *       - search:                search:
 *           lang: de               lang: de
 *
 * The list is one run of bytes, so a survey can return it. */
#ifndef XREF_LANG_PAGES_MKDOCS_FLAT_YAML_H
#define XREF_LANG_PAGES_MKDOCS_FLAT_YAML_H

#include "base/array.h"
#include "base/buffer.h"

typedef Slice FlatYaml;

typedef enum {
    VALUE_ABSENT, /* or null */
    VALUE_SCALAR,
    VALUE_LIST,
    VALUE_UNKNOWN, /* it comes from a tag such as `!ENV`, an alias, or text that is not YAML */
} ValueKind;

typedef struct {
    ValueKind kind;
    SliceArray items; /* a scalar is one */
} YamlValue;

FlatYaml flat_yaml_parse(Arena *arena, Slice text);

/* A document in which every value is unknown. Appended to another, it stands for what that one
 * leaves unsaid. */
FlatYaml flat_yaml_unknown(void);

/* `path` has a dot between each two keys. */
YamlValue flat_yaml_get(Arena *arena, FlatYaml yaml, Slice path);

/* Appends all that bears on the values at and below `path`. */
void flat_yaml_select(Buffer *selected, FlatYaml yaml, Slice path);

#endif
