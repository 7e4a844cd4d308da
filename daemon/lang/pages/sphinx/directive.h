/* One directive of a Sphinx page, whatever its syntax. These two are the same:
 *
 *     .. autoclass:: Pump            ```{autoclass} Pump
 *        :members: drain             :members: drain
 *
 *        The body.                   The body.
 *                                    ```
 *
 * Every slice lies in the text of the page's source, so page_span can place it. */
#ifndef XREF_LANG_PAGES_SPHINX_DIRECTIVE_H
#define XREF_LANG_PAGES_SPHINX_DIRECTIVE_H

#include "lang/pages/sphinx/page.h"

typedef struct {
    Slice name;  /* without its colons */
    Slice value; /* trimmed; it may be empty, or run over several lines */
} DirectiveOption;

typedef struct {
    Slice name;     /* with its domain, if that is written: "c:function" */
    Slice argument; /* trimmed; it may run over several lines */
    ARRAY(DirectiveOption) options;
    Slice body;         /* below the options; its lines keep their indents */
    SyntaxReader *read; /* of the syntax that it is written in */
} Directive;

/* Whether it has the option. `value` may be NULL. */
bool directive_option(const Directive *directive, const char *name, Slice *value);

/* False if `:no-index:` keeps links from leading to what it describes. */
bool directive_is_indexed(const Directive *directive);

/* The lines of a directive that takes a list and no argument, trimmed, without the empty ones. */
SliceArray directive_lines(Arena *arena, const Directive *directive);

/* Takes the options, `:name: value`, off the top of `lines`, and returns the lines below them. */
Slice directive_take_options(Arena *arena, Directive *directive, Slice lines);

#endif
