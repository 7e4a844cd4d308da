/* A front end reports definitions and references in whatever order it meets them, while the stored
 * form has them sorted by identifier (findings/format.h). A builder therefore works in two halves,
 * which share this state: builder.c collects each report as an item, and pack.c sorts the items and
 * writes them out. */
#ifndef XREF_FINDINGS_BUILDER_H
#define XREF_FINDINGS_BUILDER_H

#include "base/buffer.h"
#include "base/map.h"

/* The parts of an entry, in order. Each reference is a group of its own, from GROUP_REFERENCES
 * up. */
enum { GROUP_DEFINITIONS, GROUP_NOTES, GROUP_REFERENCES };

/* A definition, a note or an occurrence, waiting to be sorted into its entry. */
typedef struct {
    uint32_t identifier; /* its index in the builder's identifiers */
    uint32_t group;      /* for an occurrence, GROUP_REFERENCES plus the rules string */
    uint32_t line;
    uint32_t column;
    uint32_t length; /* of the occurrence, or of the encoded bytes */
    union {
        uint32_t offset;    /* of a definition's or a note's bytes in `encoded` */
        uint32_t enclosing; /* an occurrence's string */
    };
    uint32_t details; /* one more than the offset in `encoded` of an occurrence's, or 0 */
} Item;

struct XrefBuilder {
    Arena arena;
    XrefObserver *observe;
    void *observer_context;
    const XrefFilter *filter;
    Slice language;
    Slice realm;
    Map identifiers;
    Map strings; /* string N is entry N - 1; an entry's number is nonzero if it holds rules */
    Map inputs;  /* by path; an entry's number is the hash of what is shown of it */
    ARRAY(Item) items;
    Buffer encoded;
    Buffer diagnostics;
    Buffer notice;
    bool is_past_limit;
    Buffer rules;   /* scratch */
    Buffer routes;  /* scratch */
    Buffer chain;   /* scratch */
    Buffer details; /* scratch */
    Buffer numbers; /* scratch */
    uint32_t last_enclosing;
    uint32_t definition_count;
    uint32_t link_count;
};

/* Appends all of a reference but its last identifier and its occurrence. */
void encode_rules(Buffer *rules, const XrefReference *reference);

#endif
