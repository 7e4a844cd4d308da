#include "lang/shared/sections.h"

static const Section sections[] = {
    {"param params arg args argument arguments parameter parameters keyword", "Parameters",
     DOC_PARAMETERS, true},
    {"return returns result results", "Returns", DOC_RESULT, false},
    {"description desc details classdesc", "", DOC_DESCRIPTION, false},
    {"tparam template typeparam", "Template parameters", DOC_PARAMETERS, true},
    {"property prop ivar cvar attributes", "Members", DOC_MEMBERS, true},
    {"retval", "Return values", DOC_RESULT, true},
    {"yield yields", "Yields", DOC_RESULT, false},
    {"rtype", "Return type", DOC_RESULT, false},
    {"throw throws exception raise raises", "Throws", DOC_NOTE, true},
    {"note", "Note", DOC_NOTE, false},
    {"warning", "Warning", DOC_NOTE, false},
    {"see sa seealso", "See also", DOC_NOTE, false},
    {"pre", "Precondition", DOC_NOTE, false},
    {"post", "Postcondition", DOC_NOTE, false},
    {"versionadded", "New in", DOC_NOTE, false},
    {"versionchanged", "Changed in", DOC_NOTE, false},
    {"context", "Context", DOC_NOTE, false},
    {"example examples", "Example", DOC_NOTE, false},
};

const Section *section_named(Slice word)
{
    char lower[sizeof "versionchanged"];
    if (word.length >= sizeof lower)
        return NULL;
    for (size_t i = 0; i < word.length; i++)
        lower[i] = to_lower(word.data[i]);
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (word_is_among((Slice){lower, word.length}, sections[i].words))
            return &sections[i];
    }
    return NULL;
}
