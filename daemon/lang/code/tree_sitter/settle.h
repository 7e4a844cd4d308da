/* To *settle* a use is to work out what it means, as far as one file can tell. It is a local, which
 * is dropped; or a name with a list of scopes for the store to search; or a member of an object of
 * unknown type. */
#ifndef XREF_LANG_CODE_TREE_SITTER_SETTLE_H
#define XREF_LANG_CODE_TREE_SITTER_SETTLE_H

#include "lang/code/tree_sitter/names.h"

/* The answer is kept, so ask only once all that the use could mean has been bound. */
Meaning settle(Reader *reader, Use *use);

/* Where the members of `object`, which may be NULL, are: in `scopes`, since the name is empty. */
Meaning settle_members(Reader *reader, Use *object);

#endif
