/* The parser finds definitions and references in a file's tokens. It accepts any input: what it
 * cannot recognise as a declaration, it reads as plain uses of names. This header holds its state,
 * and the steps by which its files call one another.
 *
 * References go to the builder as they are met. Definitions wait in `entities` for their comments.
 * A *route* is a reference that says where else a scope's members are found, such as a base class.
 * Each `scan_` step returns the token after what it has read, and never leaves its group. */
#ifndef XREF_LANG_CODE_C_PARSER_PARSER_H
#define XREF_LANG_CODE_C_PARSER_PARSER_H

#include <assert.h>

#include "base/map.h"
#include "lang/code/c/lexer/unit.h"
#include "lang/code/c/parser/declarator.h"
#include "lang/code/c/parser/locals.h"
#include "lang/shared/entities.h"
#include "lang/shared/place.h"
#include "lang/shared/spaces.h"

/* What nests deeper is skipped, with a diagnostic. */
enum { MAX_DEPTH = 256 };

/* A second name for an entity. After `using namespace n`, a definition of `A::f` may really define
 * `n::A::f`. */
typedef struct {
    size_t entity;
    Name name;
} Synonym;

/* In `typedef struct a { ... } b`, Doxygen may know the struct as `b`. */
typedef struct {
    size_t typedef_entity;
    size_t body_entity; /* that has the members: the struct, or the typedef if that has no name */
} TypedefTag;

/* Comments and directives are read apart from the code, so the parser notes which scope each
 * stretch of lines is in. `place` holds after `line`, up to the next region. */
typedef struct {
    uint32_t line;
    Place place;
} Region;

/* What a step restores when it leaves a namespace, a class or a function. */
typedef struct {
    Place place;
    Name namespace_name;
    size_t namespace_entity; /* its index plus one, or 0 */
    Name class_name;         /* in full, if the declarations are members */
    Slice class_identifier;
    XrefVisibility access; /* of the members from here on */
    bool in_class;
    bool is_local;  /* in a function or a macro, where declarations make locals */
    bool is_hidden; /* in something that is private to the file, with all that it holds */
} Context;

/* Where a declaration begins. */
typedef struct {
    const Token *lead;  /* at the macros on the lines above it, which a comment may precede */
    const Token *first; /* at `template`, if it has that */
} Opening;

/* The name in `static MACRO(name);`, which may be a variable that the macro makes. */
typedef struct {
    const Token *name;
    Opening opening;
    const Token *end;
    Context context;
} MacroVariable;

typedef struct {
    const Source *source;
    Arena *arena;
    XrefBuilder *builder;
    Unit unit;
    Context context;
    Locals locals;
    ARRAY(Entity) entities;
    ARRAY(Synonym) synonyms;
    ARRAY(TypedefTag) typedef_tags;
    ARRAY(Region) regions;
    ARRAY(MacroVariable) macro_variables;
    Map candidates; /* from each of their names to whether the file takes its address */
    Map scopes;     /* the C++ namespaces and classes that the file defines, to a ScopeKind */
    Buffer name;    /* of the reference being added */
    Buffer text;    /* of the prototype or signature being made */
    unsigned depth;
    bool went_too_deep;
    bool in_directive;
} Parser;

typedef enum { SCOPE_UNKNOWN, SCOPE_NAMESPACE, SCOPE_CLASS, SCOPE_PRIVATE_CLASS } ScopeKind;

/* ---- parser.c -------------------------------------------------------------------------------- */

/* Reads the whole file. False if there is no memory. */
bool parser_run(Parser *parser, const Source *source, XrefBuilder *builder);

/* Enters one more level of nesting, or returns false if that is too deep. Call parser_ascend after
 * each success. */
bool parser_descend(Parser *parser, const Token *at);
static inline void parser_ascend(Parser *parser)
{
    assert(parser->depth > 0);
    parser->depth--;
}

/* Notes that the current place holds from this token on. */
void parser_mark_region(Parser *parser, const Token *from);

/* The place at a line's start. */
Place parser_place_at(const Parser *parser, uint32_t line);

void parser_note_scope(Parser *parser, Name name, ScopeKind kind);
ScopeKind parser_scope_kind(const Parser *parser, Name name);

/* ---- references.c ---------------------------------------------------------------------------- */

/* A reference as it would be written here. */
XrefReference reference_here(const Parser *parser, Name name, XrefType type, unsigned spaces);
void refer(Parser *parser, const Token *identifier, XrefType type, unsigned spaces);
void refer_to_member(Parser *parser, const Token *identifier, XrefType type);

/* Adds a reference for each identifier of a name, and reads its template arguments. With no
 * `spaces` the last identifier is left out, as is right for one that is being defined. */
void refer_to_written(Parser *parser, const WrittenName *name, XrefType type, unsigned spaces);

/* A route to a name, with no span. Its name is empty if it starts with a local. */
XrefReference route_to(Parser *parser, const WrittenName *name, XrefType type, unsigned spaces);

/* A route to a name in full, with no span. */
XrefReference absolute_route(Name name, unsigned flags, unsigned spaces);

/* The spaces that a plain name sees. */
unsigned visible_spaces(const Parser *parser, bool is_called);

/* ---- entities.c ------------------------------------------------------------------------------ */

/* The last identifier as symbols have it: `name`, `~Name` or `operator==`. */
Slice identifier_text(Parser *parser, const WrittenName *name);

/* The scope that a definition of this name goes in, given its qualifiers. */
Name owner_of(Parser *parser, const WrittenName *name, Name scope);

/* Adds an entity, and returns it until the next is added. NULL for a pasted name, or if there is
 * no memory. */
Entity *entity_add(Parser *parser, Name name, const WrittenName *written, const char *kind,
                   unsigned space);

/* Sets its extent, and finds its comment: before `opening`, or else trailing at `end`, which is the
 * token after it. */
void entity_locate(Parser *parser, Entity *entity, Opening opening, const Token *end);

/* Adds and locates an ordinary name of the current scope, whose prototype is all of its
 * declaration. */
Entity *entity_add_simple(Parser *parser, const WrittenName *written, const char *kind,
                          Opening opening, const Token *end);

void entity_add_route(Parser *parser, Entity *entity, XrefReference route);

/* Lets `Typedef::member` reach the members of the type that it names. */
void entity_route_typedef(Parser *parser, Entity *entity, const WrittenName *type, unsigned spaces);

/* XREF_PRIVATE if a type or macro that is defined here is private, else 0. */
unsigned privacy_of_types(const Parser *parser);

/* ---- prototypes.c ---------------------------------------------------------------------------- */

void prototype_start(Parser *parser);
void prototype_append(Parser *parser, const Token *from, const Token *to);
/* Appends the tokens only if they are few enough to be worth showing, and says if it did. */
bool prototype_append_short(Parser *parser, const Token *from, const Token *to);
Slice prototype_finish(Parser *parser);
Slice prototype_of(Parser *parser, const Token *from, const Token *to);
/* The tokens as they are written, with all that lies between them. */
Slice text_between(const Token *from, const Token *to);
Slice signature_of(Parser *parser, const Declarator *function);

/* ---- scopes.c -------------------------------------------------------------------------------- */

/* Reads the declarations up to the end of the group. */
void scan_members(Parser *parser, const Token *token);
const Token *scan_member(Parser *parser, const Token *token);

/* ---- namespaces.c ---------------------------------------------------------------------------- */

/* Returns it as entity_add does. */
Entity *define_namespace(Parser *parser, Name name, const Token *identifier);

const Token *scan_namespace(Parser *parser, Opening opening, const Token *keyword);
const Token *scan_using(Parser *parser, Opening opening, const Token *keyword);

/* ---- declarations.c -------------------------------------------------------------------------- */

const Token *scan_declaration(Parser *parser, Opening opening, const Token *token);

/* ---- functions.c ----------------------------------------------------------------------------- */

/* Reads what follows a function's name: its parameters, and its body if it has one. */
const Token *scan_function(Parser *parser, const Declarator *function);

/* The body's `{`, or the `:` or `try` that leads to it; NULL if there is no body. */
const Token *function_body(const Declarator *function);

/* Reads `MACRO(arguments) { ... }`. */
const Token *scan_macro_block(Parser *parser, Opening opening, const Declarator *macro);

/* Reads `MACRO(arguments)` and the indented statements below it. NULL if none follow. */
const Token *scan_braceless_function(Parser *parser, Opening opening, const Token *macro);

/* Reads from `from` to the end of the declarator. */
void scan_declarator_tail(Parser *parser, const Declarator *declarator, const Token *from);

/* Each declares the names as locals. */
void scan_parameters(Parser *parser, const Token *open);
const Token *scan_template_parameters(Parser *parser, const Token *less);

/* ---- types.c --------------------------------------------------------------------------------- */

/* Reads a struct, union, class or enum that has a body. `alias` names it if it is anonymous.
 * Returns the index of its entity plus one, or 0. */
size_t scan_tag_definition(Parser *parser, Opening opening, const TagHead *head,
                           const Token *alias);
void declare_tag(Parser *parser, Opening opening, const TagHead *head);
void refer_to_tag(Parser *parser, const TagHead *head);

/* ---- statements.c ---------------------------------------------------------------------------- */

/* Reads the statements up to the end of the group, as one scope for locals. */
void scan_statements(Parser *parser, const Token *token);
const Token *scan_statement(Parser *parser, const Token *token);

/* ---- expressions.c --------------------------------------------------------------------------- */

/* Adds the references among tokens that declare nothing: expressions, types and attributes. */
void scan_uses(Parser *parser, const Token *from, const Token *to);

/* ---- directives.c ---------------------------------------------------------------------------- */

void scan_directives(Parser *parser);

/* ---- macro_definitions.c --------------------------------------------------------------------- */

/* Defines the namespaces that a macro's body opens and does not close. */
void scan_opened_namespaces(Parser *parser, const Token *body);

/* Reads the like of `BEGIN_NAMESPACE(name)`. False if this is none. */
bool scan_namespace_macro(Parser *parser, const Token *macro);

/* `static DEFINE_LOCK(name);` is taken to define a variable if the file uses `&name` and does not
 * declare it otherwise. note_macro_variable returns such a name, or NULL. settle_macro_variables
 * decides once the whole file is read. */
const Token *note_macro_variable(Parser *parser, Opening opening, const Declarator *macro);
void note_address_taken(Parser *parser, const Token *name);
void settle_macro_variables(Parser *parser);

/* ---- fallbacks.c ----------------------------------------------------------------------------- */

void demote_fallbacks(Parser *parser);
void demote_replaced_aliases(Parser *parser);

#endif
