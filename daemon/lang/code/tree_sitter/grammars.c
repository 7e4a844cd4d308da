#include "lang/code/tree_sitter/grammars.h"

const TSLanguage *grammar_for(const Language *language, Slice path)
{
    for (const Grammar *grammar = language->grammars; grammar && grammar->load; grammar++) {
        if (slice_ends_with(path, slice_of(grammar->suffix)))
            return grammar->load();
    }
    return NULL;
}
