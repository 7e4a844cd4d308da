/* Walks the commands of one Tcl file, and the scripts that are nested in their arguments.
 *
 * The walk follows the order in which Tcl runs a file: first all that is outside procedures, then
 * their bodies. So a body is read with the whole file's namespaces, classes and paths known. */
#ifndef XREF_LANG_CODE_TCL_MODEL_WALKER_H
#define XREF_LANG_CODE_TCL_MODEL_WALKER_H

#include <assert.h>

#include "base/map.h"
#include "lang/code/tcl/model/spaces.h"
#include "lang/code/tcl/syntax/names.h"
#include "lang/code/tcl/syntax/positions.h"
#include "lang/shared/entities.h"
#include "lang/shared/source.h"

typedef struct TclFrame TclFrame;
typedef struct TclClass TclClass;

/* An index in the walker's entities plus one, or 0. */
typedef size_t EntityId;

typedef ARRAY(XrefReference) RouteArray;

/* All that the file says of one namespace. */
typedef struct {
    Name name;
    SliceArray fallbacks; /* where commands are looked for next: its path, then the global scope */
    Buffer exports;
    RouteArray imports;
    RouteArray path;
    EntityId entity;
    bool is_object; /* a TclOO object's, whose real name is made at run time */
} TclNamespace;

/* Where a script runs. */
typedef struct {
    TclNamespace *name_space; /* NULL if it is computed; only absolute names mean anything then */
    TclFrame *frame;          /* NULL at the level of a namespace */
    Name enclosing;
    TclClass *class;        /* in a class's definition and in its methods */
    bool is_definition;     /* of that class */
    bool is_class_side;     /* the members are the class's own, not its instances' */
    const char *protection; /* of the members that are defined here, if one was named */
} TclContext;

/* A command to interpret, whose substitutions have been walked. The first word names it. */
typedef struct {
    const Word *words;
    size_t count;
} TclCall;

/* Where a command lies, in characters. */
typedef struct {
    uint32_t offset;
    uint32_t length;
} CommandRange;

typedef struct {
    TclContext context;
    Slice script;
    size_t depth; /* of bodies within bodies */
} TclBody;

/* The lines that a namespace or a class encloses. */
typedef struct {
    Name name;
    uint32_t first_line;
    uint32_t last_line;
} TclRegion;

typedef struct {
    Slice name;
    uint32_t line;
} TclPackage;

typedef struct TclWalker TclWalker;
struct TclWalker {
    Arena *arena;
    XrefBuilder *builder;
    /* The walker knows how scripts nest, and these know what each command means. */
    void (*interpret)(TclWalker *walker, TclCall call);
    bool (*is_builtin)(Slice name);
    ScriptReader reader;
    Positions positions;

    TclContext context;
    TclCommand *command; /* the innermost that is being read */
    CommandRange range;  /* of that command */
    TclCommand levels[DEEPEST_SCRIPT];
    size_t depth;
    ARRAY(TclBody) bodies;
    size_t body_depth;

    ARRAY(Entity) entities;
    XrefDefinition no_definition;
    TclNamespace *global;
    Map namespaces; /* these are by whole name */
    Map classes;
    Map commands;  /* the EntityId of the first definition */
    Map variables; /* likewise, of namespaces and classes */
    Map frames;    /* how many frames have had the name */
    Map renamed;   /* from the old name in a `rename` of another file's command to its alias */
    ARRAY(TclRegion) regions;
    ARRAY(TclPackage) packages;
    bool hides_builtins; /* some namespace has a command with a builtin's name */
    bool imports_itcl;
    bool has_tests; /* so `test` is tcltest's */
    Buffer key;     /* scratch */
};

/* Walks the file, and then every body that was put off. */
void tcl_walk_file(TclWalker *walker);

/* Each walks a word as a script, as far as it is literal, or is a `[list ...]`. */
void tcl_walk_script(TclWalker *walker, const Word *script);
void tcl_walk_script_in(TclWalker *walker, TclContext context, const Word *script);
void tcl_walk_body_later(TclWalker *walker, TclContext context, const Word *script);

/* Walks words that are joined to make a script, as those after `eval` are. */
void tcl_walk_joined(TclWalker *walker, TclContext context, TclCall words);

void tcl_walk_call(TclWalker *walker, TclCall call);
void tcl_walk_expression(TclWalker *walker, const Word *expression);

/* Walks the substitutions in a braced word that `subst` is given. */
void tcl_walk_template(TclWalker *walker, const Word *text);

/* If the word is one command substitution and nothing else, reads that command. Its words last
 * until the walk goes deeper. */
bool tcl_peek_substituted(TclWalker *walker, const Word *word, TclCall *call);

/* The context of a script that runs at the level of a namespace, which may be NULL. */
static inline TclContext tcl_context_at(const TclWalker *walker, TclNamespace *name_space)
{
    return (TclContext){.name_space = name_space, .enclosing = walker->context.enclosing};
}

/* The words from `first` on. */
static inline TclCall tcl_call_from(TclCall call, size_t first)
{
    return first < call.count ? (TclCall){call.words + first, call.count - first} : (TclCall){0};
}

static inline const Word *tcl_last_word(TclCall call)
{
    assert(call.count > 0);
    return &call.words[call.count - 1];
}

#endif
