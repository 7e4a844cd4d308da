/* Analysis records lack much that pages need: prototypes, comments, the extent of a definition, and
 * which uses are calls. So the front end scans the file too. Its doc links and includes go straight
 * to the builder. The rest is held here, where import.c looks it up by position to complete each
 * record. */
#ifndef XREF_ANALYSIS_SCANNED_H
#define XREF_ANALYSIS_SCANNED_H

#include "base/map.h"
#include "base/name.h"
#include "lang/shared/language.h"

typedef struct {
    XrefDefinition definition; /* its routes have no span, so they are not links */
    bool is_replaced;
    /* The name and identities of the record that replaced it, if the name differs. */
    Name new_name;
    Slice new_identities;
} ScannedDefinition;

typedef struct {
    XrefSpan span;
    XrefType type;
    Name enclosing;
    /* The whole reference if it is in a macro's body, where records have none. */
    XrefReference *in_macro;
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

/* Adds what the records have not replaced: topics, imports and documented definitions. Where a
 * record changed a definition's name, it adds the old name as a synonym, since files with no
 * records use that. */
void scanned_add_remainder(const Scanned *scanned, XrefBuilder *builder);

#endif
