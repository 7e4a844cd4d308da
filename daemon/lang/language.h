/* The languages that xref knows: how their files are named and how their comments are written. */
#ifndef XREF_LANG_LANGUAGE_H
#define XREF_LANG_LANGUAGE_H

#include "lang/source.h"

struct Language {
    const char *name;   /* one lower-case word, as the settings have it */
    const char *family; /* shared by languages whose code sees each other; "" for prose */
};

/* Each returns NULL if no language fits, and may be called on any thread. */

/* By its name or a usual alias, such as "c++", in any case. */
const Language *language_named(Slice name);

/* All of them, one by one, in name order. */
const Language *language_at(size_t index);

/* By a file's ending, without the dot, in any case. */
const Language *language_of_ending(Slice ending);

/* By a file's whole name, such as "Makefile". Try this before the ending. */
const Language *language_of_file_name(Slice name);

/* By the interpreter on the `#!` line that `text` starts with. */
const Language *language_of_shebang(Slice text);

#endif
