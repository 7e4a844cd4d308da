/* In Searchfox one definition can stand under several symbols, so that a search for any of them
 * finds it. An overriding C++ method stands for all that it overrides, and an XPIDL member for the
 * C++ methods that implement it. */
#ifndef XREF_DESCRIBE_STAND_INS_H
#define XREF_DESCRIBE_STAND_INS_H

#include "describe/relatives.h"
#include "protocol/records/record.h"

/* The two records of a definition. Either may be NULL. */
typedef struct {
    Record *source;
    Record *target;
} RecordPair;

/* Finds the records of a file's definitions and declarations. */
typedef struct {
    Arena *arena;
    RecordArray *records;
    Map sources; /* these two are by line and raw symbol */
    Map targets;
    Map spots; /* the line, column and raw symbol of every target */
} Places;

Places places_of(Arena *arena, RecordArray *records);
RecordPair places_find(const Places *places, uint32_t line, Slice sym);

/* Adds `sym` to the source's symbols, and a target for it, unless that has been done. */
void stand_in_for(Places *places, RecordPair pair, Slice sym);

/* Does so for each method whose structured record, from a compiler, says that it overrides. */
void stand_in_for_overridden(Places *places, Relatives *relatives);

/* Does so for a member of an XPIDL interface. */
void stand_in_for_implementations(Places *places, Relatives *relatives, RecordPair pair,
                                  const XrefSymbol *member);

#endif
