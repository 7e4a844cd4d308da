/* xref-clang parses one translation unit with libclang, and writes Searchfox's analysis records for
 * each file of it that lies in the tree. This header holds the state that the helper's files
 * share. */
#ifndef XREF_CLANG_HELPER_UNIT_H
#define XREF_CLANG_HELPER_UNIT_H

#include <clang-c/Index.h>

#include "base/map.h"
#include "protocol/records/record.h"
#include "clang/shared/manifest.h"

typedef struct {
    Slice path; /* as an UnitInput has it */
    Slice text;
    bool is_in_tree;
    Buffer records;
} UnitFile;

typedef struct {
    Arena arena;
    Arena scratch; /* for one record */
    Slice root;
    CXTranslationUnit translation;
    long long pointer_size;
    SliceArray include_folders; /* absolute */
    Map files;                  /* each CXFile, to its UnitFile */
    Map absent;                 /* each path that an include tried, to whether nothing is there */
    Map symbols;                /* each declaration, to its Symbol */
} Unit;

/* ---- files.c --------------------------------------------------------------------------------- */

/* Copies a string of libclang's, and disposes of it. */
Slice take_string(Arena *arena, CXString string);

/* For a path as the compiler has it, of a file that need not exist. */
Slice input_path(Unit *unit, Slice path);

/* NULL for no file. */
UnitFile *unit_file(Unit *unit, CXFile file);

/* A position in a file. For a name that comes from a macro's body, it is where the macro is
 * used. */
typedef struct {
    UnitFile *file; /* or NULL */
    Location at;
    Slice rest; /* of the file, from there on */
} Place;

Place place_of(Unit *unit, CXSourceLocation location);

/* Notes the paths that an `#include` tried and did not find. If a file appears at one of them, the
 * unit must be compiled again. */
void note_include(Unit *unit, CXCursor directive);

/* ---- symbols.c ------------------------------------------------------------------------------- */

typedef struct {
    Slice name;
    Slice pretty;
    Slice sym;
    Slice sort; /* as a source record says it: "function", "type" */
    Slice type;
    Slice typesym;
    bool is_local;
} Symbol;

/* For a declaration or a macro, or the template that it is an instance of. NULL if it is nothing
 * that gets records. */
const Symbol *symbol_of(Unit *unit, CXCursor cursor);

/* Of the class or enumeration that a type is, or NULL. */
const Symbol *symbol_of_type(Unit *unit, CXType type);

Symbol symbol_of_file(Unit *unit, const UnitFile *file);

bool is_class(enum CXCursorKind kind);
bool is_function(enum CXCursorKind kind);

/* Whether it is a struct or the like that only a typedef names. */
bool is_named_by_typedef(CXCursor cursor);

/* ---- structured.c and walk.c ----------------------------------------------------------------- */

/* Fills in the kind and the rest of a structured record. False if the declaration has none. */
bool describe_structure(Unit *unit, CXCursor cursor, Record *record);

/* Appends the records of every file in the tree. */
void walk_unit(Unit *unit);

#endif
