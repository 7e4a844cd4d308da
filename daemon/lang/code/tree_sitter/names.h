/* While a front end walks the syntax tree, it records here what it sees. A *scope* is a block, a
 * function, a class or a module. A *binding* gives a name a meaning in a scope, as a parameter or
 * an import does. A *symbol* is a definition for the store; a local has a binding but no symbol. A
 * *use* is one identifier that refers to something. A *route* is a use that says where else a
 * symbol's members are found, such as its base class.
 *
 * No use is looked up until the whole file is read (see settle.h), so a name may be used above its
 * declaration, and a front end may go on changing what it has recorded. When there is no memory,
 * functions that return a pointer give a harmless spare object, never NULL, unless they say
 * otherwise. */
#ifndef XREF_LANG_CODE_TREE_SITTER_NAMES_H
#define XREF_LANG_CODE_TREE_SITTER_NAMES_H

#include "lang/code/tree_sitter/node.h"
#include "lang/shared/entities.h"
#include "lang/shared/place.h"

typedef struct Reader Reader;
typedef struct Scope Scope;
typedef struct Binding Binding;
typedef struct Use Use;
typedef struct TypeStep TypeStep;

/* ---- Uses ------------------------------------------------------------------------------------ */

typedef enum {
    MEANS_UNSETTLED,
    MEANS_LOCAL,   /* the store never hears of it */
    MEANS_UNKNOWN, /* a member of an object of unknown type, which links by its name alone */
    MEANS_NAMED,   /* `name`, in the first of `scopes` that has it */
} MeaningKind;

typedef struct {
    MeaningKind kind;
    Name name;
    const Name *scopes;
    size_t scope_count;
    bool is_unbound;  /* the file does not declare or import what it starts with */
    bool is_foreign;  /* it may well lie outside the tree */
    bool is_instance; /* it is a member of a value, and its own type is not known */
} Meaning;

/* One identifier of a path such as `a.b.c`. The first has a `scope` and the others have an
 * `object`. With neither, it is a member of an expression that is no path. */
struct Use {
    Slice identifier;
    Scope *scope;
    Use *object;
    Use *alternative; /* another object, for what the first lacks */
    TypeStep *step;   /* instead of all those, if it is made by types.h */
    Use *otherwise; /* of a member: its type if its object has no such member; see XrefChainStep */

    Slice written; /* within the source; if it is empty, the use is no link */
    XrefType type;
    unsigned spaces;
    unsigned flags; /* XREF_EXPLICIT and the rest */
    Name enclosing;
    bool is_route;

    Meaning meaning;
    Binding *binding; /* that its `scope` gave it, once it is settled */
    XrefChain chain;  /* once `has_chain` is set */
    bool has_chain;
};

/* An identifier, to be looked up from the current scope. */
Use *use_name(Reader *reader, Slice identifier, unsigned spaces);

/* A member of `object`, which is NULL if that has no name. */
Use *use_member(Reader *reader, Use *object, Slice identifier, unsigned spaces);

/* Makes an object for use_member that stands for a scope in the store, or for the first of several
 * scopes that has the member. It is not a link itself. The names are copied. */
Use *use_scope(Reader *reader, Name scope);
Use *use_scopes(Reader *reader, const Name *scopes, size_t count);

/* An object with the members of both. Either may be NULL, and so the result if both are. */
Use *use_either(Reader *reader, Use *first, Use *second);

/* Makes a use whose identifier is not in the source a link at `written`, if that is. */
void use_written_as(Reader *reader, Use *use, Slice written);

/* The use that is written up to `end`, among those since there were `first` of them, or NULL. */
Use *use_ending_at(const Reader *reader, size_t first, const char *end);

/* These change a use, unless it is NULL, and return it. */
Use *use_as(Use *use, XrefType type);
Use *use_unlinked(Use *use);

/* ---- Scopes ---------------------------------------------------------------------------------- */

typedef enum {
    SCOPE_BLOCK,
    SCOPE_FUNCTION, /* runs later, so it sees the last of each name bound around it */
    SCOPE_CLASS,    /* its names are not seen from the scopes within it */
    SCOPE_NAMESPACE,
    SCOPE_MODULE,
} ScopeKind;

/* Where a name that nothing binds may still be: among the members of `object`. */
typedef struct {
    Use *object;
    unsigned spaces; /* for the uses that see any of these */
} Fallback;

struct Scope {
    Scope *parent;
    ScopeKind kind;
    Name name;
    bool holds_symbols; /* what is declared in it is defined as a member of `name`, and not local */
    unsigned symbol_flags; /* that each of those gets */
    bool is_ordered;       /* a name is not seen before it is bound */
    bool has_bindings;
    ARRAY(Fallback) fallbacks;
};

/* Each opens a scope within the current one, and makes it current. */
Scope *scope_open(Reader *reader, ScopeKind kind);
Scope *scope_open_named(Reader *reader, ScopeKind kind, Name name);
void scope_close(Reader *reader);

void scope_add_fallback(Reader *reader, Scope *scope, Use *object, unsigned spaces);

/* The innermost from `scope` outwards that is no block. */
Scope *scope_beyond_blocks(Scope *scope);

/* ---- Symbols and bindings -------------------------------------------------------------------- */

/* A definition on its way to the store. */
typedef struct {
    Entity entity;
    ARRAY(Use *) routes;
    Use *type; /* as it is written, or NULL; for a function, that of its result */
    /* If this is set, the symbol is defined only if no other has its name. Otherwise the
     * assignment is a link to that one. */
    Use *assignment;
    bool is_withdrawn;
} Symbol;

typedef struct {
    const char *kind;
    unsigned space;
    unsigned flags; /* XREF_SCOPE and the rest */
} Sort;

struct Binding {
    Slice identifier; /* where it is declared, if that is in the source */
    unsigned spaces;
    Symbol *symbol; /* NULL for a local */
    Use *origin;    /* what it stands for, if it is imported */
    Use *members;   /* the object that has its members, such as its type */
    /* It is an instance, so `x.size` is not the symbol `x.size` but a member of its type. */
    bool is_value;
    bool is_annotated;    /* its type is written, so a new value does not change it */
    const char *bound_at; /* where it takes effect; NULL if it always does */
    Binding *earlier;     /* with the same scope and identifier */
    Name home;            /* the scope of its symbol */
};

/* Defines a member of `scope`. `extent`, unless NULL, is all of its code. An identifier that is not
 * within the source is placed at the start of the extent, or else of the file. */
Symbol *define(Reader *reader, Name scope, Slice identifier, Sort sort, const Node *extent);

/* An alias that stands for `origin`, which is not NULL. */
Symbol *define_alias(Reader *reader, Name scope, Slice identifier, Sort sort, Use *origin);

/* Adds where a scope inherits members from. It does nothing if either is NULL. */
void symbol_add_route(Reader *reader, Symbol *symbol, Use *route);

/* Empty for NULL. */
Name symbol_name(const Symbol *symbol);

/* Binds a local, or a name whose symbol the caller supplies through binding_set_symbol. */
Binding *bind_name(Reader *reader, Scope *scope, Slice identifier, unsigned spaces);
void binding_set_symbol(Binding *binding, Symbol *symbol);

/* Each binds a name, and defines it too if the scope holds symbols. */
Binding *declare(Reader *reader, Scope *scope, Slice identifier, Sort sort, const Node *extent);
Binding *declare_import(Reader *reader, Scope *scope, Slice identifier, Sort sort, Use *origin);

/* The latest so far in this very scope, or NULL. */
Binding *binding_in(const Reader *reader, const Scope *scope, Slice identifier, unsigned spaces);

#endif
