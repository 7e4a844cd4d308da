#include "lang/shared/language.h"

const BlockComment c_block_comments[] = {{"/*", "*/", false}, {0}};
const BlockComment nesting_block_comments[] = {{"/*", "*/", true}, {0}};

bool words_contain(Words words, Slice word)
{
    for (; words && *words && word.length > 0; words++) {
        if (to_lower(**words) == to_lower(word.data[0]) &&
            slice_equal_ignoring_case(slice_of(*words), word))
            return true;
    }
    return false;
}
