/* The descriptor of a language holds all that xref knows about it: how its files are named, how its
 * comments and prototypes are written, how to highlight it, and the front end that reads its code.
 * docs/front-ends.md shows how to add one. */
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
#define BLOCK_COMMENTS(...) ((const BlockComment[]){__VA_ARGS__, {0}})

/* C's block comments, and the same for a language in which one may hold another. */
extern const BlockComment c_block_comments[];
extern const BlockComment nesting_block_comments[];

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

enum {
    HIGHLIGHT_ANY_CASE = 1 << 0,        /* keywords may be written in any case */
    HIGHLIGHT_DIRECTIVES = 1 << 1,      /* `#word` at the start of a line is a directive */
    HIGHLIGHT_TRIPLE_QUOTES = 1 << 2,   /* three quotes open a string of many lines */
    HIGHLIGHT_REGEXES = 1 << 3,         /* a slash opens a regex where a value is expected */
    HIGHLIGHT_SPACED_COMMENTS = 1 << 4, /* a comment marker counts only at the start of a word */
    HIGHLIGHT_NO_ESCAPES = 1 << 5,      /* a backslash in a string is an ordinary character */
    HIGHLIGHT_RAW_STRINGS = 1 << 6,     /* R"x(...)x" and r#"..."# are strings */
};

typedef struct {
    const char *quotes;      /* each opens a string that must end on the same line */
    const char *long_quotes; /* each opens a string that may span lines */
    unsigned flags;
} Highlighting;

/* A tree-sitter parser, for the files whose paths end with `suffix`. */
typedef struct {
    const struct TSLanguage *(*load)(void); /* NULL ends a list of these */
    const char *suffix;
} Grammar;

struct Language {
    const char *name; /* one lower-case word, as the settings have it */
    /* Code links only to code of its own family: TypeScript's is "javascript". It is "" for prose,
     * and NULL means the language's own name. */
    const char *family;
    Words aliases;
    Words endings;
    Words file_names;
    Words interpreters;
    Words shared_endings; /* other formats use them too, so `recognises` decides */
    /* Whether a file that starts with this text is in the language, whatever its `#!` line says.
     * `ending` is a shared one, or empty for a script. NULL if the text never decides. */
    bool (*recognises)(Slice ending, Slice start);
    /* A file that has analysis records is indexed from those alone, since they tie it to C++. */
    bool is_left_to_records;

    /* A language with neither sort of comment is prose: its whole file is one comment. */
    Words line_comments;
    const BlockComment *block_comments; /* tried in order, and before the line comments */
    bool has_pod;                       /* Perl's `=begin nd` ... `=cut` */

    EnumValues enum_values;
    ScopeSource scopes;
    PrototypeSyntax prototypes;

    Highlighting highlighting;
    const char *keywords; /* to highlight, separated by spaces */

    const FrontEnd *front_end; /* NULL if only the topics in comments are read */
    const Grammar *grammars;   /* the first that fits a file is used; NULL if there are none */
};

/* Whether `word` is one of `words`, in any case. */
bool words_contain(Words words, Slice word);

#endif
