#include "lang/code/tree_sitter/grammars.h"

#include <string.h>

#if XREF_HAS_GRAMMARS
const TSLanguage *tree_sitter_javascript(void);
const TSLanguage *tree_sitter_python(void);
const TSLanguage *tree_sitter_rust(void);
const TSLanguage *tree_sitter_tsx(void);
const TSLanguage *tree_sitter_typescript(void);
#endif

typedef struct {
    const char *name;
    const TSLanguage *(*load)(void);
} Grammar;

static const Grammar grammars[] = {
#if XREF_HAS_GRAMMARS
    {"javascript", tree_sitter_javascript},
    {"python", tree_sitter_python},
    {"rust", tree_sitter_rust},
    {"tsx", tree_sitter_tsx},
    {"typescript", tree_sitter_typescript},
#endif
    {0},
};

const TSLanguage *grammar_named(const char *name)
{
    for (const Grammar *grammar = grammars; grammar->name; grammar++) {
        if (strcmp(grammar->name, name) == 0)
            return grammar->load();
    }
    return NULL;
}
