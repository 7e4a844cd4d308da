/* Works out what each use means, as far as one file can tell. Every local is settled here. */
#ifndef XREF_LANG_CODE_TREE_SITTER_SETTLE_H
#define XREF_LANG_CODE_TREE_SITTER_SETTLE_H

#include "lang/code/tree_sitter/names.h"

/* The answer is kept, so ask only once all that the use could mean has been bound. */
Meaning settle(Reader *reader, Use *use);

/* Where the members of `object`, which may be NULL, are: in `scopes`, since the name is empty. */
Meaning settle_members(Reader *reader, Use *object);

#endif
