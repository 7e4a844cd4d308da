/* What xref knows of a language: how its files are named and how its comments are written. */
#ifndef XREF_LANG_SHARED_LANGUAGE_H
#define XREF_LANG_SHARED_LANGUAGE_H

#include "lang/shared/source.h"

/* Strings, up to a NULL. A null pointer is an empty list. */
typedef const char *const *Words;
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

typedef struct {
    const char *open; /* NULL ends a list of these */
    const char *close;
    bool nests;
} BlockComment;

/* Where the values of an enumeration are defined. */
typedef enum { ENUM_VALUES_GLOBAL, ENUM_VALUES_BESIDE_TYPE, ENUM_VALUES_UNDER_TYPE } EnumValues;

/* What decides the scope of a topic, besides the topics above it. */
typedef enum {
    SCOPES_FROM_TOPICS,   /* nothing */
    SCOPES_FROM_BRACES,   /* the namespaces and classes around it */
    SCOPES_FROM_PACKAGES, /* Perl's `package` statement */
} ScopeSource;

/* The sorts of declaration that end in different ways. */
typedef enum {
    PROTOTYPE_NONE,
    PROTOTYPE_CLASS,
    PROTOTYPE_FUNCTION,
    PROTOTYPE_VARIABLE,
    PROTOTYPE_PROPERTY,
    PROTOTYPE_CONSTANT,
    PROTOTYPE_TYPE,
    PROTOTYPE_INDEX,
    PROTOTYPE_TRIGGER,
    PROTOTYPE_SORT_COUNT,
} PrototypeSort;

/* Where an ender does not end a function's prototype after all. */
typedef enum {
    PARAMETERS_IN_PARENTHESES, /* nowhere */
    PARAMETERS_IN_BRACES,      /* Tcl: proc name {a b} */
    PARAMETERS_BARE,           /* SQL: PROCEDURE name @a int, @b int */
} ParameterStyle;

typedef struct {
    /* What ends a prototype, outside brackets. A word must stand alone, in any case. A sort with
     * no enders has no prototypes. */
    Words enders[PROTOTYPE_SORT_COUNT];
    ParameterStyle parameters;
    Words directives;       /* carry a function's prototype on past an ender: "; virtual" */
    const char *annotation; /* starts an attribute that is left off the front of a prototype */
    char line_extender;     /* joins the next line to the one that it ends */
    bool has_lone_quotes;   /* a `'` opens no string, as in Rust's lifetimes */
} PrototypeSyntax;

struct Language {
    const char *name;   /* one lower-case word, as the settings have it */
    const char *family; /* shared by languages whose code sees each other; "" for prose */
    Words aliases;
    Words endings;
    Words file_names;
    Words interpreters;

    /* A language with neither sort of comment is prose: its whole file is one comment. */
    Words line_comments;
    const BlockComment *block_comments; /* tried in order, and before the line comments */
    bool has_pod;                       /* Perl's `=begin nd` ... `=cut` */

    EnumValues enum_values;
    ScopeSource scopes;
    PrototypeSyntax prototypes;
};

/* Whether `word` is one of `words`, in any case. */
bool words_contain(Words words, Slice word);

#endif
