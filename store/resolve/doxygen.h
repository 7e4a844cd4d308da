/* The rules by which an embed with XREF_SHOWS_AS_DOXYGEN differs from others. Doxygen reads all the
 * files first, and makes one entry of all that they say about a name. */
#ifndef XREF_RESOLVE_DOXYGEN_H
#define XREF_RESOLVE_DOXYGEN_H

#include "resolve/members.h"

/* The definitions and declarations, in any file, that make up the target's entry. With a
 * `signature` that is one overload, and otherwise all. The walk depends on each. */
CandidateList doxygen_definitions(const MemberWalk *walk, const Candidate *target, Slice signature);

/* Whether `member` is printed with `scope`, whatever the embed says about members. */
bool doxygen_always_prints(const Candidate *scope, const Candidate *member);

/* A hash of what tells a function's anchor from that of an overload. It is 0 for other symbols. */
uint64_t doxygen_parameters_hash(const Definition *definition);

#endif
