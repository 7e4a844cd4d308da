/* What a front end finds in a file that has analysis records. Its doc links and includes go to the
 * builder as ever. The rest is held back, to lend the records what a compiler does not report:
 * prototypes, comments, extents, and which uses are calls. */
#ifndef XREF_ANALYSIS_SCANNED_H
#define XREF_ANALYSIS_SCANNED_H

#include "base/map.h"
#include "base/name.h"
#include "lang/shared/language.h"

typedef struct {
    XrefDefinition definition; /* its routes are no links */
    bool is_replaced;
    /* What replaced it, unless one that did has its name. */
    Name new_name;
    Slice new_identities;
} ScannedDefinition;

typedef struct {
    XrefSpan span;
    XrefType type;
    Name enclosing;
    XrefReference *in_macro; /* all of it, if it is in a macro's body, which no compiler reads */
    bool is_replaced;
} ScannedReference;

typedef struct {
    Arena *arena;
    ARRAY(ScannedDefinition) definitions; /* both in order of position */
    ARRAY(ScannedReference) references;
    bool *is_macro_line; /* for each line, from 1; NULL in a language with no macros */
    size_t line_count;
    Name last_enclosing;
} Scanned;

Scanned scan_beside_records(const Source *source, const SliceArray *lines,
                            const FrontEnd *front_end, XrefBuilder *builder);

/* NULL if there is none. */
ScannedReference *scanned_reference_at(const Scanned *scanned, XrefSpan span);
ScannedDefinition *scanned_definition_at(const Scanned *scanned, XrefSpan span, Slice identifier);

/* Adds what no record can replace: topics, imports, what is documented, and the names under which
 * files with no records know what was replaced. */
void scanned_add_remainder(const Scanned *scanned, XrefBuilder *builder);

#endif
