/* Finds the language of a file, by its name or its first line, in the table of languages.def. */
#ifndef XREF_LANG_LANGUAGES_H
#define XREF_LANG_LANGUAGES_H

#include "lang/shared/language.h"

/* Each returns NULL if no language fits, and may be called on any thread. */

/* By its name or a usual alias, such as "c++", in any case. */
const Language *language_named(Slice name);

/* All of them, one by one, in name order. */
const Language *language_at(size_t index);

/* By a file's ending, without the dot, in any case. */
const Language *language_of_ending(Slice ending);

/* By a file's whole name, such as "Makefile". Try this before the ending. */
const Language *language_of_file_name(Slice name);

/* Whether the text of a file with this ending can decide its language, as that of a `.test` does.
 */
bool ending_is_shared(Slice ending);

/* By the `start` of a file's text. Its `ending` is a shared one, or empty for a script, which
 * mostly goes by the interpreter on its `#!` line. */
const Language *language_of_text(Slice ending, Slice start);

/* Never NULL: a language with no front end of its own gets the reader of Natural Docs topics. */
const FrontEnd *front_end_for(const Language *language, bool topics_only);

#endif
