/* A *specifier* is the string in an import, such as `./shape.js`. This gives a file and each
 * specifier that means it the same module name: one identifier, which is the path from the root
 * without the ending that an import can leave out. So `./shape`, `./shape.js` and the file
 * `shape.ts` agree. */
#ifndef XREF_LANG_CODE_JAVASCRIPT_SPECIFIERS_H
#define XREF_LANG_CODE_JAVASCRIPT_SPECIFIERS_H

#include "base/array.h"
#include "lang/shared/source.h"

/* The module name of a file, or of a folder that has an `index` file. */
Slice module_of_path(Arena *arena, Slice path);

/* The modules that an import in the source may mean, best first; at least one. If it may mean a
 * package, that is the last. */
SliceArray modules_of_specifier(const Source *source, Slice specifier);

bool module_is_package(Slice module);

/* The identifier of a module's default export, such as `default:shape`. Were it plain `default`, a
 * change to any would have the store look at every default import in the tree. */
Slice default_export_of(Arena *arena, Slice module);

/* The identifier of a member by which a module stands for itself, such as `itself:shape`. The store
 * tries a reference's scopes in order, so a link to this member leads to the first of several
 * modules that exists. */
Slice self_member_of(Arena *arena, Slice module);

#endif
