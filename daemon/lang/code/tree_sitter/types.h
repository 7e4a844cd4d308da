/* Types and values that are more than a name.
 *
 * A use serves as a type too. The use of `Pump` stands for that class, and the use of a variable, a
 * field or a function for the type that is written for it. So a front end gives a parameter its
 * type by setting the binding's `members`, and a symbol by setting its `type`. The functions here
 * make uses for the rest, such as `List[Pump]` or `pumps[0]`. None of them is a link.
 * XrefChainKind, in xref.h, says how the store follows each.
 *
 * NULL is a type that is not known. Any argument may be NULL, and so may a result. */
#ifndef XREF_LANG_CODE_TREE_SITTER_TYPES_H
#define XREF_LANG_CODE_TREE_SITTER_TYPES_H

#include "lang/code/tree_sitter/names.h"

struct TypeStep {
    XrefChainKind kind;
    Use *of; /* for XREF_CHAIN_NAMED, the name */
    unsigned index;
    Use *const *arguments;
    size_t argument_count;
};

/* A value that `use` gives, as by a call, `new` or a cast. The members of `make()` are then not
 * looked for under the name `make`. */
Use *type_of_value(Reader *reader, Use *use);

/* `name<arguments>`, and a type of the language's own such as `T[]`. The arguments are copied. */
Use *type_generic(Reader *reader, Use *name, Use *const *arguments, size_t count);
Use *type_outside(Reader *reader, Use *const *arguments, size_t count);

/* The `List` of `List<T>`. Any other use is its own name. */
Use *type_name(Use *use);

/* Reads each child of `list` as a type, and gives `name<those>`; with no name, a tuple of them. */
Use *type_read_arguments(Reader *reader, Use *name, const Node *list);

/* What a container holds, and what `await` or `?` takes out of a wrapper, if it is one. */
Use *type_element(Reader *reader, Use *container, unsigned index);
Use *type_content(Reader *reader, Use *wrapper, unsigned index);

/* A function's type, and what a function takes as one of its parameters. The types are copied. */
Use *type_function(Reader *reader, Use *result, Use *const *parameters, size_t count);
Use *type_taken(Reader *reader, Use *function, unsigned index);

/* `Self`, and a type parameter of a class or an alias. Each falls back on `bound`. */
Use *type_receiver(Reader *reader, Use *bound);
Use *type_parameter(Reader *reader, unsigned index, Use *bound);

#endif
