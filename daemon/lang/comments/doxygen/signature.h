/* Reduces a list of parameters to a signature, so that a link can pick one overload.
 *
 * A link such as `add(const List<int>&)` seldom spells the parameters as the function does. Both
 * are reduced to one form, in which equal lists are equal bytes. */
#ifndef XREF_LANG_COMMENTS_DOXYGEN_SIGNATURE_H
#define XREF_LANG_COMMENTS_DOXYGEN_SIGNATURE_H

#include "base/buffer.h"

/* The bytes of a parameter list that count. */
enum { MAX_SIGNATURE = 1000 };

/* Appends `written` without names, default values and needless words or spaces:
 * "(const List<int> &items, const int size = 3) const" gives "(const List<int>&,int)const". */
void signature_normalise(Slice written, Buffer *signature);

/* Whether a word is one of the keywords that spell a type, such as `unsigned`. */
bool is_type_keyword(Slice word);

#endif
