/* An `#include` or a doc link can name a file. So that those resolve like any other reference, a
 * file defines a symbol for itself, whose identifiers are the parts of its path. */
#ifndef XREF_LANG_SHARED_FILES_H
#define XREF_LANG_SHARED_FILES_H

#include "base/name.h"
#include "lang/shared/language.h"

/* The files of C, C++ and Markdown define themselves, so a doc link with one of these endings
 * names a file. */
#define C_ENDINGS                                                                                  \
    WORDS("c", "h", "cc", "cpp", "cxx", "c++", "hh", "hpp", "hxx", "h++", "inl", "ipp", "tcc",     \
          "tpp", "dox")
#define MARKDOWN_ENDINGS WORDS("md", "markdown")

/* The definition that a file gives itself. */
XrefDefinition file_definition(Arena *arena, Slice path);

/* A reference to the file `written`, beside the file `from` if that is not empty, or else the
 * nearest whose path ends so. The caller sets its type and its occurrence. */
XrefReference file_reference(Arena *arena, Slice written, Slice from);

#endif
