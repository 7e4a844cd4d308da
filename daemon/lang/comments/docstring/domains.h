/* Works out what one of Sphinx's roles or directives names.
 *
 * Sphinx groups them by language into "domains": :py:meth:`Pump.drain` is in Python's and
 * :c:func:`drain` in C's. The domain decides how the name is spelt, and the role which sorts of
 * symbol it can mean. A Citation holds both answers, for a docstring or a page to make a reference
 * of. */
#ifndef XREF_LANG_COMMENTS_DOCSTRING_DOMAINS_H
#define XREF_LANG_COMMENTS_DOCSTRING_DOMAINS_H

#include "base/name.h"
#include "lang/shared/doc.h"

/* Holds what pages describe by hand, as in `.. function:: drain()`. Links look there last, so that
 * code always comes before its description. */
extern const Name described_scope;

typedef enum { DOMAIN_NONE, DOMAIN_PYTHON, DOMAIN_C, DOMAIN_CPP } Domain;

typedef struct {
    Domain domain; /* DOMAIN_NONE if nothing is named */
    Slice written; /* within the markup */
    Name name;
    Slice signature;
    unsigned spaces;
    unsigned flags;
    bool is_module;
    bool is_lone_member; /* a method or an attribute, without its class */
    bool is_dotted;      /* `.name`, which is looked for near by and then anywhere */
} Citation;

/* By "py", "c" or "cpp". */
Domain domain_named(Slice name);

/* Takes the `py:`, `c:` or `cpp:` off the name of a role or a directive. */
Domain domain_of(Slice *name, Domain usual);

/* Whether the domain has a role or a directive of this name. */
bool domain_has_kind(Domain domain, Slice kind);

/* What a link of a parsed docstring or page names. */
Citation citation_of_link(Arena *arena, const DocLink *link, Domain usual);

/* `kind` is the name of a role or a directive, such as `meth` or `method`. */
Citation citation_of(Arena *arena, Domain domain, Slice kind, Slice target);

/* Whether Sphinx would take any symbol whose name ends so, and no module's top level can tell. */
bool citation_is_suffix(const Citation *citation, bool is_in_class);

/* As it is written in the global scope; Python's is taken for a suffix. The caller sets its
 * occurrence. */
XrefReference citation_reference(const Citation *citation);

#endif
