/* The Rust front end walks tree-sitter's syntax tree with the reader of tree_sitter/reader.h. This
 * header holds the state of that walk, and declares the rules that its files share. */
#ifndef XREF_LANG_CODE_RUST_WALK_H
#define XREF_LANG_CODE_RUST_WALK_H

#include "lang/code/rust/crates.h"
#include "lang/code/tree_sitter/docs.h"
#include "lang/code/tree_sitter/types.h"

enum {
    RUST_OVER_MODULE = XREF_SPACE_CODE, /* the `use spawn::spawn` that lies beside `mod spawn` */
    RUST_VALUE,
    RUST_TYPE, /* with variants; a struct is its own constructor, so values see these too */
    RUST_MODULE,
    RUST_MACRO,
    RUST_ASSOCIATED,
    RUST_DETACHED,    /* in an `impl` away from its type, whose true name is not known there */
    RUST_IMPLEMENTED, /* in a trait's `impl`, so that inherent items come first */
    RUST_FIELD,
    RUST_IMPORT,
};

enum {
    RUST_METHODS = XREF_SPACE_BIT(RUST_ASSOCIATED) | XREF_SPACE_BIT(RUST_DETACHED) |
                   XREF_SPACE_BIT(RUST_IMPLEMENTED),
    RUST_FIELDS = XREF_SPACE_BIT(RUST_FIELD),
    RUST_MODULES = XREF_SPACE_BIT(RUST_MODULE),
    RUST_TYPES = XREF_SPACE_BIT(RUST_TYPE) | XREF_SPACE_BIT(RUST_IMPORT) | RUST_METHODS,
    RUST_VALUES = RUST_TYPES | XREF_SPACE_BIT(RUST_VALUE) | XREF_SPACE_BIT(RUST_OVER_MODULE),
    RUST_MACROS =
        XREF_SPACE_BIT(RUST_MACRO) | XREF_SPACE_BIT(RUST_IMPORT) | XREF_SPACE_BIT(RUST_OVER_MODULE),
    RUST_SCOPES = RUST_TYPES | RUST_MODULES, /* what can stand before `::` */
    RUST_ITEMS = (RUST_VALUES | RUST_SCOPES | RUST_MACROS) & ~RUST_METHODS,
};

typedef struct {
    Symbol *symbol; /* NULL if it lies within a function */
    Name name;
    Scope *scope;
    Buffer public_names;
    Buffer private_names; /* each after a `!` */
    bool has_public_glob;
    ARRAY(Binding *) imports;
} RustModule;

/* The `impl` or trait whose items are being read. */
typedef struct {
    bool is_open;
    Name name; /* empty if they are local */
    unsigned space;
} RustOwner;

/* An `impl` waits until the file's types and imports are known. */
typedef struct {
    const Node *node;
    Scope *scope;
    RustModule *module;
} WaitingImpl;

typedef struct {
    CrateFolder crates;
    Name crate;      /* its root module */
    Name submodules; /* what the names of the file's own `mod name;` start with */
    Use *crate_root;
    Scope *prelude;
    RustModule *module;
    RustOwner owner;
    Use *matched;        /* the value of the `match` whose arms are being read */
    const Node *closure; /* the next one to be read, if its first parameter is known: */
    Use *closure_argument;
    unsigned macro_depth;
    Map macros; /* the latest `macro_definition` node of each name */
    ARRAY(WaitingImpl) impls;
} Rust;

static inline Rust *rust_of(const Reader *reader)
{
    return reader->language;
}

/* ---- paths.c --------------------------------------------------------------------------------- */

/* Reads a path whose last identifier sees `spaces`, or else any other node. `start`, unless NULL,
 * is what precedes the path. */
Use *rust_read_path(Reader *reader, const Node *node, Use *start, unsigned spaces);

/* One step of a path, which may be `crate`, `self` or `super`. */
Use *rust_step(Reader *reader, Use *previous, Slice identifier, unsigned spaces);

/* ---- patterns.c ------------------------------------------------------------------------------ */

/* Binds a pattern's names from `bound_at` on. `type` is that of the whole, or NULL. */
void rust_bind_pattern(Reader *reader, const Node *pattern, Use *type, const char *bound_at);

/* ---- values.c -------------------------------------------------------------------------------- */

/* Rules that give the type of an expression, or what a type is made of. */
Use *rust_read_inner_type(Reader *reader, const Node *node);
Use *rust_read_generic_type(Reader *reader, const Node *node);
Use *rust_read_builtin(Reader *reader, const Node *node);
Use *rust_read_array_type(Reader *reader, const Node *node);
Use *rust_read_tuple(Reader *reader, const Node *node);
Use *rust_read_last(Reader *reader, const Node *node);
Use *rust_read_try(Reader *reader, const Node *node);
Use *rust_read_index(Reader *reader, const Node *node);
Use *rust_read_field(Reader *reader, const Node *node);
Use *rust_read_call(Reader *reader, const Node *node);

/* What a path is worth, and what a call of it gives. `Shape::Circle` and `Shape::Circle(2)` are
 * both a Shape. */
Use *rust_value_of(Reader *reader, Use *use);
Use *rust_result_of(Reader *reader, Use *callee, bool has_arguments);

/* ---- modules.c ------------------------------------------------------------------------------- */

/* Reads a file's root, or the body of a `mod`. */
void rust_read_module_body(Reader *reader, Symbol *symbol, Name name, const Node *body);
void rust_read_module(Reader *reader, const Node *node);
void rust_read_use(Reader *reader, const Node *node);
void rust_read_extern_crate(Reader *reader, const Node *node);

/* Notes whether `use module::*` brings the item. */
void rust_note_visibility(Reader *reader, Slice identifier, bool is_public);

/* `pub(crate)` and its kin count as protected. Variants and the items of a trait are public. The
 * symbol may be NULL. */
void rust_set_visibility(Symbol *symbol, const Node *item);

static inline bool rust_is_public(const Node *item)
{
    return node_find(item, "visibility_modifier") != NULL;
}

/* ---- items.c --------------------------------------------------------------------------------- */

void rust_read_function(Reader *reader, const Node *node);
void rust_read_type_item(Reader *reader, const Node *node); /* a struct, union, enum or alias */
void rust_read_trait(Reader *reader, const Node *node);
void rust_read_constant(Reader *reader, const Node *node);
void rust_read_type_parameters(Reader *reader, const Node *node);

/* An item that a macro makes. The kind is its keyword. */
void rust_declare_macro_item(Reader *reader, Slice identifier, Sort sort, const Node *call);

/* Makes `Self` stand for `type`, with the members of `members`. Either may be NULL. */
void rust_bind_self_type(Reader *reader, Use *type, Use *members);

/* ---- impls.c --------------------------------------------------------------------------------- */

void rust_read_impl(Reader *reader, const Node *node);
void rust_read_waiting_impls(Reader *reader);

/* ---- macros.c -------------------------------------------------------------------------------- */

void rust_read_macro_definition(Reader *reader, const Node *node);
void rust_read_macro_call(Reader *reader, const Node *node);

/* ---- rustdoc.c ------------------------------------------------------------------------------- */

/* Each reads links from the current scope, and the symbol may be NULL. The first reads the `///`
 * before an item, and says whether there were any; the second, the `//!` that open a body. */
bool rust_document(Reader *reader, Symbol *symbol, const Node *item);
void rust_document_from_within(Reader *reader, Symbol *symbol, const Node *body);

/* Whether every module sees the name without a `use`. */
bool rust_is_in_prelude(Slice identifier);

#endif
