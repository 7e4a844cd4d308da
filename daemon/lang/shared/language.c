#include "lang/shared/language.h"

bool words_contain(Words words, Slice word)
{
    for (; words && *words && word.length > 0; words++) {
        if (to_lower(**words) == to_lower(word.data[0]) &&
            slice_equal_ignoring_case(slice_of(*words), word))
            return true;
    }
    return false;
}
