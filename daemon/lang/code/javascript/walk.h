/* The JavaScript front end walks tree-sitter's syntax tree with the reader of tree_sitter/reader.h.
 * This header holds the state of that walk, and declares the rules that its files share. */
#ifndef XREF_LANG_CODE_JAVASCRIPT_WALK_H
#define XREF_LANG_CODE_JAVASCRIPT_WALK_H

#include "lang/code/tree_sitter/docs.h"
#include "lang/code/tree_sitter/types.h"

/* These are TypeScript's spaces. A JavaScript file's symbols move up into a second set when it has
 * been read, so that `shape.ts` comes before the `shape.js` that was compiled from it. */
enum {
    JS_VALUE = XREF_SPACE_CODE, /* with static members */
    JS_TYPE,
    JS_BOTH, /* classes, enums and namespaces */
    JS_MEMBER,
    JS_IMPORT,
    JS_MODULE,
    JS_SPACE_COUNT = JS_MODULE,
    JS_FOLDER = 2 * JS_SPACE_COUNT + 1, /* stands for its `index` file */
};

#define JS_SEES(space) (XREF_SPACE_BIT(space) | XREF_SPACE_BIT((space) + JS_SPACE_COUNT))
enum {
    JS_MODULES = JS_SEES(JS_MODULE) | XREF_SPACE_BIT(JS_FOLDER),
    JS_VALUES = JS_SEES(JS_VALUE) | JS_SEES(JS_BOTH) | JS_SEES(JS_IMPORT) | JS_MODULES,
    JS_TYPES = JS_SEES(JS_TYPE) | JS_SEES(JS_BOTH) | JS_SEES(JS_IMPORT),
    JS_MEMBERS = JS_SEES(JS_MEMBER),
    JS_PROPERTIES = JS_VALUES | JS_MEMBERS,
    JS_NAMES = JS_VALUES | JS_TYPES | JS_MEMBERS,
};

/* What a function's `this` and `super` mean. */
typedef struct {
    Name owner; /* empty if that is not known */
    Use *parent;
    bool is_static;       /* it is a class or a module, and no instance */
    bool defines_members; /* `this.size = 0` defines a member of `owner` */
} Receiver;

typedef struct {
    bool is_typescript;
    bool is_declaration_file;
    bool is_es_module;
    Symbol *module;  /* a plain script has one too, for those who import it */
    Scope *top;      /* the module's scope, or the global one */
    Scope *function; /* of the function that was read last, whose parameters its comment names */
    const char *function_start;
    Receiver receiver;
    Use *result_type; /* of the function that is being read */
    /* What the code around a function or an object literal says of it, before it is read: its type.
     */
    const Node *expected_at;
    Use *expected;
    const Node *wrapper; /* a call that runs its functions at once, to keep their names private */
    unsigned wrapper_count;
    bool has_commonjs_exports;
    bool has_default_export; /* among those */
    SliceArray exported;     /* identifiers of the top scope, some perhaps not yet declared */
    bool *is_comment_read;
} Script;

static inline Script *script_of(const Reader *reader)
{
    return reader->language;
}

/* ---- javascript.c ---------------------------------------------------------------------------- */

/* Looks through parentheses, `as`, `satisfies` and `!`. */
const Node *js_unwrap(const Node *node);

/* The text of an identifier or a string. Empty for a computed name and the like. */
Slice js_key(const Node *node);

bool js_is_function(const Node *node);

/* Whether code here runs when the file is loaded. */
bool js_is_top_level(const Reader *reader);

/* ---- variables.c ----------------------------------------------------------------------------- */

/* Declares what the statement `node` names, which is exported if `export` precedes that. */
Binding *js_declare(Reader *reader, Scope *scope, const Node *name, Sort sort, const Node *node);

void js_read_variables(Reader *reader, const Node *node);
void js_read_loop(Reader *reader, const Node *node);
void js_read_catch(Reader *reader, const Node *node);

/* Declares the names in a pattern that takes `value` apart, which may be NULL. Returns the binding
 * if the pattern is a lone name, and otherwise NULL. */
Binding *js_bind_pattern(Reader *reader, Scope *scope, const Node *pattern, Use *value);

/* ---- assignments.c --------------------------------------------------------------------------- */

void js_read_assignment(Reader *reader, const Node *node);
void js_read_update(Reader *reader, const Node *node);
void js_read_object(Reader *reader, const Node *node);
void js_assign(Reader *reader, const Node *target);

/* Makes `symbol`, unless it is NULL, what `value` defines, and reads that. `whole` is the
 * declaration, assignment or pair. A function gets `receiver`. */
Use *js_read_value(Reader *reader, Symbol *symbol, const Node *whole, const Node *value,
                   Receiver receiver);

/* Reads `inherits(Child, Parent)` and its kin. False if the call is something else. */
bool js_read_inheritance(Reader *reader, const Use *callee, const Node *arguments);

/* ---- functions.c ----------------------------------------------------------------------------- */

/* Declares the functions among a block's statements, and then reads those. */
void js_read_statements(Reader *reader, const Node *node);
void js_read_function_declaration(Reader *reader, const Node *node);
Use *js_read_function_expression(Reader *reader, const Node *node);
Use *js_read_call(Reader *reader, const Node *node);
void js_read_return(Reader *reader, const Node *node);

/* Reads anything with parameters, less its name. Returns its type. */
Use *js_read_function(Reader *reader, const Node *node, Symbol *symbol, Receiver receiver);

/* Binds `this` and `super` in the current scope. */
void js_bind_receiver(Reader *reader, Receiver receiver);

/* ---- classes.c ------------------------------------------------------------------------------- */

void js_read_class_declaration(Reader *reader, const Node *node);
void js_read_class_expression(Reader *reader, const Node *node);
void js_read_class(Reader *reader, const Node *node, Symbol *symbol);

/* Reads the body of a class or an interface, or an object type. */
void js_read_members(Reader *reader, const Node *body, Receiver instance);

/* NULL if there is no owner, or no plain key. */
Symbol *js_define_member(Reader *reader, Name owner, const Node *key, const char *kind,
                         const Node *node);

/* ---- types.c --------------------------------------------------------------------------------- */

void js_read_interface(Reader *reader, const Node *node);
void js_read_type_alias(Reader *reader, const Node *node);
void js_read_enum(Reader *reader, const Node *node);
void js_read_namespace(Reader *reader, const Node *node);
void js_read_ambient(Reader *reader, const Node *node);
void js_read_object_type(Reader *reader, const Node *node);
void js_read_type_parameter(Reader *reader, const Node *node);
void js_read_index_signature(Reader *reader, const Node *node);
void js_read_conditional_type(Reader *reader, const Node *node);
void js_read_tuple_member(Reader *reader, const Node *node);
Use *js_read_type_name(Reader *reader, const Node *node);
Use *js_read_qualified_type(Reader *reader, const Node *node);
Use *js_read_generic_type(Reader *reader, const Node *node);
Use *js_read_union_type(Reader *reader, const Node *node);

/* ---- values.c -------------------------------------------------------------------------------- */

/* Rules that give the type of an expression, or what a type is made of. */
Use *js_read_builtin_type(Reader *reader, const Node *node);
Use *js_read_array_type(Reader *reader, const Node *node);
Use *js_read_tuple_type(Reader *reader, const Node *node);
Use *js_read_this_type(Reader *reader, const Node *node);
Use *js_read_literal(Reader *reader, const Node *node);
Use *js_read_new(Reader *reader, const Node *node);
Use *js_read_cast(Reader *reader, const Node *node);
Use *js_read_await(Reader *reader, const Node *node);
Use *js_read_subscript(Reader *reader, const Node *node);
Use *js_read_choice(Reader *reader, const Node *node);

/* Says what is expected of `node`, which is read next. The second asks, and is NULL if nothing is.
 */
void js_expect(Reader *reader, const Node *node, Use *type);
Use *js_expected(const Reader *reader, const Node *node);

/* Reads the arguments of a call, each as what the callee takes there. */
void js_read_arguments(Reader *reader, Use *callee, const Node *arguments);

/* ---- modules.c ------------------------------------------------------------------------------- */

/* A module, as a string names it. */
typedef struct {
    Use *members;
    Use *itself;
    Slice default_name;
} Imported;

Symbol *js_define_module(Reader *reader, Slice name, unsigned flags, const Node *extent);

/* Links the string to its module. */
Imported js_import(Reader *reader, const Node *specifier);

/* The use of one export. `name` may be `default`, and need not lie in the source. */
Use *js_use_export(Reader *reader, const Imported *module, Slice name);

/* The use for `name.default`, or NULL if the name is not that of an imported module. */
Use *js_use_default_of(Reader *reader, Use *name, Slice written);

void js_read_import(Reader *reader, const Node *node);
void js_read_import_alias(Reader *reader, const Node *node);
void js_read_export(Reader *reader, const Node *node);
void js_bind_import(Reader *reader, Scope *scope, Slice identifier, Use *origin, Use *members);
void js_define_export(Reader *reader, Slice name, Use *origin);
void js_export_default(Reader *reader, const Node *statement, const Node *value);
void js_export_members_of(Reader *reader, const Node *specifier);

/* ---- commonjs.c ------------------------------------------------------------------------------ */

/* The string in `require("...")` or `await import("...")`, or NULL. */
const Node *js_required(const Node *node);

/* Whether a statement of the file shows that it is a CommonJS module. */
bool js_is_commonjs(const Node *statement);

/* Each is false if the node is something else. */
bool js_read_require(Reader *reader, Scope *scope, const Node *declarator);
bool js_read_commonjs_export(Reader *reader, const Node *assignment);

/* Whether it is `module.exports` or `exports`. */
bool js_is_exports(const Reader *reader, const Node *node);

/* For `module.exports = value` and `export = value`. */
void js_export_whole(Reader *reader, const Node *statement, const Node *value);

void js_finish_commonjs(Reader *reader);

/* ---- jsdoc.c --------------------------------------------------------------------------------- */

/* Reads the doc comment before `node`, or before the statement that it opens. Call it once the node
 * has been read. The symbol may be NULL. */
void js_document(Reader *reader, Symbol *symbol, const Node *node);

/* Gives a local the `@type` in the comment before `node`, if there is one. */
void js_type_local(Reader *reader, Binding *local, const Node *node);

/* Reads the file's own comment, and the others that describe no symbol. */
void js_read_other_comments(Reader *reader);

/* ---- jsdoc_types.c --------------------------------------------------------------------------- */

/* The type that a tag such as "type" or "returns" gives, or NULL. */
Use *js_type_in_tag(Reader *reader, const Doc *doc, const char *tags);

/* Gives the parameters that are bound in `function` the types of their `@param` tags. */
void js_type_parameters(Reader *reader, const Doc *doc, const Scope *function);

#endif
