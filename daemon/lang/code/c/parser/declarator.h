/* Finds the name that a declaration declares. Macros are not expanded, so in
 * `EXPORT Result CALL open(int) NOTHROW` any of the words could be it. Each candidate is ranked by
 * its spelling and by what follows it, and the best wins. */
#ifndef XREF_LANG_CODE_C_PARSER_DECLARATOR_H
#define XREF_LANG_CODE_C_PARSER_DECLARATOR_H

#include "lang/code/c/parser/syntax.h"

enum {
    IS_STATIC = 1 << 0,
    IS_EXTERN = 1 << 1,
    IS_TYPEDEF = 1 << 2,
    IS_FRIEND = 1 << 3,
};

typedef struct {
    WrittenName name;          /* `first` is NULL if it declares nothing */
    const Token *start;        /* of the declarator, after the type that it shares with others */
    const Token *parameters;   /* the `(` right after the name, or NULL */
    Contents contents;         /* of those */
    const Token *pointee_list; /* the `(` of the parameters of a function that it points to */
    const Token *end;          /* before any initialiser, bit width or body */
    TagHead tag;               /* `keyword` is NULL if the type is not spelled so */
    WrittenName type;          /* the last name before the declarator */
    unsigned storage;          /* IS_STATIC and the rest */
    bool is_typed;             /* a constructor is not, nor is a macro that stands alone */
    bool is_indirect;          /* a pointer or a reference */
} Declarator;

typedef struct {
    bool is_cpp;
    bool is_typed;    /* the type has been given, as it has after a comma */
    Slice class_name; /* of the class whose members these are */
} DeclaratorSetting;

/* Reads the specifiers, if any, and one declarator. */
void declarator_read(const Token *first, DeclaratorSetting setting, Declarator *declarator);

/* Whether a name is that of a constructor, a destructor or an operator. */
bool needs_no_type(const WrittenName *name, Slice class_name);
bool is_constructor(const WrittenName *name, Slice class_name);

/* The body after the declarations of a K&R function's parameters, or NULL. */
const Token *find_old_style_body(const Token *parameters);

#endif
