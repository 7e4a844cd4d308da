#include "lsp/protocol/kinds.h"

static const Kind kinds[] = {
    {"file", 1, 1, 17},
    {"module package crate", 2, 2, 9},
    {"namespace ensemble group section", 3, 3, 9},
    {"class table impl", 5, 5, 7},
    {"struct union", 23, 5, 22},
    {"type typedef alias concept", 5, 5, 7},
    {"method destructor typemethod", 6, 6, 2},
    {"property option", 7, 7, 10},
    {"field member attribute", 8, 8, 5},
    {"key index", 20, 8, 5},
    {"constructor", 9, 9, 4},
    {"enum enumeration", 10, 10, 13},
    {"interface trait", 11, 11, 8},
    {"function procedure proc command callback delegate", 12, 12, 3},
    {"variable static", 13, 13, 6},
    {"constant const macro", 14, 14, 21},
    {"enumerator variant", 22, 14, 20},
    {"event trigger", 24, 12, 23},
};

/* Any other kind comes from documentation, such as a heading. Editors show those as strings. */
static const Kind other = {"", 15, 15, 18};

const Kind *kind_named(Slice word)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (word_is_among(word, kinds[i].words))
            return &kinds[i];
    }
    return &other;
}
