/* The parser of XPIDL and WebIDL. The two have the same shape, so it takes the forms of both.
 *
 * cursor.c steps through the tokens and records what is found. types.c reads types and parameters,
 * and definitions.c the rest. Each parse_ function returns false once it has reported an error, and
 * reading goes on at the next member or definition. */
#ifndef XREF_LANG_CODE_IDL_PARSER_H
#define XREF_LANG_CODE_IDL_PARSER_H

#include "lang/code/idl/lexer.h"
#include "lang/shared/entities.h"
#include "lang/shared/source.h"

enum { IDL_TYPE = XREF_SPACE_CODE, IDL_MEMBER };

typedef struct {
    Arena *arena;
    XrefBuilder *builder;
    bool is_xpidl;
    /* CORBA's and COM's files end in `.idl` too, so there an error is only a notice, and once. */
    bool is_strict;
    bool has_failed;

    const IdlToken *next;
    Name scope;     /* the definition whose members are being read */
    Name enclosing; /* of the links */
    unsigned depth; /* of types and extended attributes */
    /* Each one's `comment` is the line where its comment starts, or 0. */
    ARRAY(Entity) entities;
} IdlParser;

/* What the extended attributes in front of a definition say, and where it starts. */
typedef struct {
    const IdlToken *first; /* after the attributes */
    const IdlToken *commented;
    Slice binary_name; /* XPIDL's name for it in C++, if that is not its own */
} IdlHead;

/* ---- cursor.c -------------------------------------------------------------------------------- */

static inline bool idl_is(const IdlToken *token, const char *text)
{
    return slice_is(token->text, text);
}

/* Each takes the next token if it is one of `words`, which have spaces between them. */
bool idl_accept(IdlParser *parser, const char *words);
bool idl_expect(IdlParser *parser, const char *mark);

/* Takes the next token if it is a word. Otherwise it fails, and returns NULL. */
const IdlToken *idl_expect_name(IdlParser *parser);

/* Reports that something else was expected here. Always false. */
bool idl_fail(IdlParser *parser, const char *expected);

/* Steps over tokens, and whole brackets, up to one of the marks `stops` or an unpaired closer. */
void idl_skip_to(IdlParser *parser, const char *stops);

/* The tokens from `first` up to the next, with single spaces where they do not touch. */
Slice idl_text_from(const IdlParser *parser, const IdlToken *first);

XrefReference idl_reference(const IdlParser *parser, const IdlToken *name, XrefType type);

/* Defines `name` in the scope, with what has been read since `head` as its prototype. The result
 * lasts until the next call, and is NULL if there is no memory. */
XrefDefinition *idl_define(IdlParser *parser, const IdlHead *head, const IdlToken *name,
                           const char *kind);

/* ---- types.c --------------------------------------------------------------------------------- */

/* Reads any extended attributes, such as `[Exposed=Window]`. */
IdlHead idl_parse_head(IdlParser *parser);

bool idl_parse_type(IdlParser *parser);

/* From `(` to `)`. */
bool idl_parse_parameters(IdlParser *parser);

/* ---- definitions.c --------------------------------------------------------------------------- */

void idl_parse_file(IdlParser *parser);

#endif
