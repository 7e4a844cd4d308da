/* libxref: a symbol table on LMDB that knows which pages an edit has made stale.
 *
 * Most programs only read. They open the index that xrefd keeps, ask questions (xref_query) and
 * take rebuild lists (xref_list, xref_acknowledge). The library never looks at the source tree:
 * run `xrefctl index`, or call the daemon's `sync`, first if an answer must be fresh.
 *
 * The terms of this header, of which docs/concepts.md has a worked example:
 *  - A *symbol* is a qualified name, such as `Shape.area`. Files *define* or *declare* it.
 *  - A *reference* is a name as it is written, with all that bears on its meaning. Each place where
 *    it is written is an *occurrence*; with its *target*, the definition that it leads to, a
 * *link*.
 *  - An *interpretation* is a symbol that a reference could mean: `area` in the class `Shape` could
 *    be `Shape.area`, or a global `area`. The best one that is defined is *current*.
 *  - A *front end* reads one language. What it finds in one file are that file's *findings*.
 *  - A *space* keeps apart symbols of one name, such as `struct stat` and `stat()` in C.
 *  - A *realm* is a set of files whose code can see each other, such as all that are C or C++.
 *  - A *scope* is a symbol with members: a class, a namespace or a module.
 *  - An *alias* is a definition that stands for another symbol, as an import does.
 *  - A *route* is a reference that belongs to an alias or a scope, and says where to go on looking.
 *    `from shapes import Circle` is an alias with a route to `shapes.Circle`, and
 *    `class Circle(Shape)` is a scope with a route to `Shape`, whose members it inherits.
 *  - A *chain* says how to find the type of a value. In `p->queue.len` the *receiver* of `len` has
 *    the chain "the member `queue` of `struct pump`".
 *  - An *identity* is a compiler's own name for a symbol, such as a mangled one.
 *  - An *embed* is a link that prints its target's documentation, as `.. autoclass::` does.
 *  - A file's *page* is what a doc generator makes of it. A *consumer* is one such generator, with
 *    its own list of the pages that it has to rebuild.
 *  - A *sink* is a callback that takes answers one by one.
 *
 * Hazards:
 *  - Open an index once in a process, and do not use it in a forked child. LMDB's locks belong to
 *    the process, so closing a second handle would unprotect the first.
 *  - Several threads may run xref_query on one store at once. For all else it is for one thread at
 *    a time. Builders need no store, so each worker thread can have its own.
 *  - A sink must not call back into its store, nor wait on a pipe or a socket: while a query runs,
 *    the index cannot reuse its free pages.
 *
 * Paths are relative to the root of the tree, with `/` between folders, and may be any bytes but
 * NUL. All other text is UTF-8. Lines and columns count from 1; columns count bytes.
 * Zero-initialise every struct that you fill in: later versions add fields at the end. A version
 * that does so has a new soname, and your source compiles against it unchanged.
 */
#ifndef XREF_H
#define XREF_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* ---- Basics ---------------------------------------------------------------------------------- */

typedef enum {
    XREF_OK,
    XREF_ABSENT,    /* no such file, consumer or index */
    XREF_INVALID,   /* the caller's input is wrong */
    XREF_NO_MEMORY, /* nothing was changed */
    XREF_SYSTEM,    /* the operating system refused; nothing was changed */
    XREF_DAMAGED,   /* the index does not hold what was written to it */
    XREF_TOO_NEW,   /* a later version wrote the index */
} XrefStatus;

/* The cause and the cure of this thread's last failure. Valid until its next call. */
const char *xref_last_error(void);

/* The version of this header. */
#define XREF_VERSION_MAJOR 0
#define XREF_VERSION_MINOR 2
#define XREF_VERSION_PATCH 0

/* The number in the soname, libxref.so.N. It rises when a struct or a constant changes. */
#define XREF_ABI_VERSION 1

/* The library's version, as "MAJOR.MINOR.PATCH". */
const char *xref_version(void);

/* Borrowed bytes with no terminator. An empty slice means "absent". */
typedef struct {
    const char *data;
    size_t length;
} XrefSlice;

/* A series of identifiers with one NUL between each two: "Shape\0area". Empty is the global
 * scope. */
typedef XrefSlice XrefName;

/* Where a name is written. */
typedef struct {
    uint32_t line;
    uint32_t column;
    uint32_t length;
} XrefSpan;

/* ---- What a front end finds in a file -------------------------------------------------------- */

/* Symbols of one name are different symbols if their spaces differ. Topics share one space across
 * all languages. Each language numbers its own spaces from XREF_SPACE_CODE up; where a reference
 * sees several and nothing else decides, the lowest of those wins, and a topic comes last. */
enum { XREF_SPACE_TOPIC, XREF_SPACE_CODE, XREF_SPACE_COUNT = 16 };
#define XREF_SPACE_BIT(space) (1U << (space))
#define XREF_ALL_SPACES (XREF_SPACE_BIT(XREF_SPACE_COUNT) - 1)

/* What stands between a name's identifiers when it is shown. */
typedef enum { XREF_DOT, XREF_COLONS, XREF_SLASH } XrefSeparator;

typedef enum {
    XREF_TEXT, /* a link in documentation: it sees every language, its own first */
    XREF_USE,
    XREF_CALL,
    XREF_ASSIGN,
    XREF_BASE,    /* names a parent class */
    XREF_INCLUDE, /* names a file, which it then includes; its order is always XREF_NEAREST */
    XREF_IMPORT,
    XREF_TYPE_COUNT,
} XrefType;

/* The scopes in which a name that is written in scope A.B.C is looked for, best first. A
 * using-scope is one that the code has opened, as `using namespace std` does. */
typedef enum {
    XREF_SCOPE_THEN_GLOBAL, /* A.B.C, global, A.B, A, each using-scope and its parents */
    XREF_RELATIVE,          /* A.B.C, A.B, A, global, each using-scope and its parents */
    XREF_ABSOLUTE,          /* global, each using-scope itself */
    XREF_BY_NAME,           /* any member that ends with the name, if there is just one */
    XREF_NEAREST,           /* A.B.C, then the nearest by folder that ends with the name */
    XREF_LISTED,            /* A.B.C, each using-scope itself; global only if one of them is */
} XrefOrder;

/* A reference's flags. */
enum {
    /* At each scope, try the singular forms after the name as written: <shapes> can mean `shape`.
     * With a signature, also try it without its parameters: <pour(int)> can mean `pour`. */
    XREF_PLURAL = 1 << 0,
    /* The author meant a link, so XREF_QUERY_CHECK reports it if it has no target. */
    XREF_EXPLICIT = 1 << 1,
    /* For a route. Its target's members are named as if they stood beside it. In C, the values of
     * `enum colour { RED }` are called `RED` and not `colour::RED`, yet a link may write either. */
    XREF_BESIDE = 1 << 2,
    /* It may be no name at all, like a word in backticks. It is a link only while a symbol fits. */
    XREF_TENTATIVE = 1 << 3,
    /* For a route. It brings only what its target exports, as `from shapes import *` does.
     * For an embed: if a scope lists its exports by name, it prints no other members. */
    XREF_EXPORTED = 1 << 4,
    /* For an alias's route. It leads only into the spaces that the reference which takes it sees.
     * So `import { Shape }` gives the type to `let s: Shape`, and the value to `new Shape()`. */
    XREF_NARROWED = 1 << 5,
    /* Failing all else, the name may start in any module, if only one has it: `Circle` in a
     * docstring finds `shapes.Circle` without an import. */
    XREF_ANY_MODULE = 1 << 6,
    /* With XREF_EXPLICIT. It is reported only if the tree defines the scope that it starts with:
     * `shapes.Cirle` is, and `numpy.array` is not. With a receiver, it says that a value may have
     * members that its type lacks, as in Python, so that those are guessed by name. */
    XREF_OPEN_ENDED = 1 << 7,
    /* Something outside the tree fits as well, so whatever it finds is ambiguous: `items.append`
     * may be the tree's only `append`, or a list's. With a receiver, this concerns only a guess. */
    XREF_CONTESTED = 1 << 8,
    /* For a scope's route, which has the scope's own name. Its members are defined in the scope
     * around it. If a macro opens `namespace fmt`, the files that use the macro define `print` and
     * not `fmt::print`, and this route finds the one from the other. */
    XREF_AROUND = 1 << 10,
};

/* What a page shows of a reference's target, beyond a link to it. */
enum {
    /* The link takes its text from the target's summary, as :ref:`label` does from a title. */
    XREF_SHOWS_TITLE = 1 << 0,
    /* Each of these two makes it an embed. It prints the prototypes and the summary, or the whole
     * comment, with the links and the types in them. An undocumented override prints the comment of
     * what it overrides. */
    XREF_SHOWS_SUMMARY = 1 << 1,
    XREF_SHOWS_DEFINITION = 1 << 2,
    /* An embed also prints: */
    XREF_SHOWS_MEMBERS = 1 << 3,   /* its members, or all that it defines if it is a file */
    XREF_SHOWS_NESTED = 1 << 4,    /* the members of those, and so on down */
    XREF_SHOWS_IMPORTED = 1 << 5,  /* members that are aliases, even if not exported by name */
    XREF_SHOWS_PROTECTED = 1 << 6, /* members that are XREF_VISIBLE_PROTECTED */
    XREF_SHOWS_PRIVATE = 1 << 7,   /* members that are XREF_VISIBLE_PRIVATE */
    XREF_SHOWS_SOURCE = 1 << 8,    /* the source of each, with its path and line numbers */
    /* This page is where doc links to the target lead, and to all else that the embed prints. */
    XREF_DESCRIBES = 1 << 9,
    /* An embed takes a member for documented if one of that member's own members is. */
    XREF_SHOWS_BARE_SCOPES = 1 << 10,
    /* An entry of a table of contents. Its target is a page, and it prints the summaries of the
     * sections that the page encloses; without XREF_SHOWS_TITLE, not that of a lone one. The
     * entries in that page are followed in turn. With XREF_SHOWS_NESTED it also prints each
     * section's `declaration`, which lists what stands directly in it, and the names of the symbols
     * that it describes. A page's `declaration` lists its entries. With XREF_SHOWS_MEMBERS the
     * target is a scope, and the pages are those of its members that fit `members`. */
    XREF_SHOWS_CONTENTS = 1 << 11,
    /* The embed prints what Doxygen makes of the code, which differs in these ways:
     *  - `members` and visibility choose only among a class's members. Other scopes print all.
     *  - A symbol has the comments of all its definitions, and a class names its subclasses.
     *  - An anchor is made of a symbol's file and prototype, so the links to it show those.
     *  - A link in a comment that is itself an embed, as `@copydoc` is, prints that comment. */
    XREF_SHOWS_AS_DOXYGEN = 1 << 14,
    /* It is a link only where an embed prints the comment that it is in, and in no answer. Doxygen
     * links the bare name of a class, though the author never marked it. */
    XREF_ONLY_WHERE_PRINTED = 1 << 15,
};

/* How many arguments a function takes, or a call passes. */
typedef struct {
    bool is_known;
    uint8_t fewest;
    uint8_t most;
} XrefArity;

enum { XREF_ANY_NUMBER = UINT8_MAX };

typedef enum {
    XREF_DETAIL_TEXT,
    XREF_DETAIL_NUMBER,
    XREF_DETAIL_LIST,    /* `text` holds the items, with one NUL between each two */
    XREF_DETAIL_CALLERS, /* `text` is a name; in an answer, a list of that symbol's callers */
} XrefDetailKind;

/* A fact that only some languages have, such as a protection level. Answers pass it on, and it
 * plays no part in resolution or in other files' pages. */
typedef struct {
    XrefSlice key; /* lower case, with `_` between words */
    XrefDetailKind kind;
    XrefSlice text;
    uint64_t number;
} XrefDetail;

/* From xref_make_chain. It is empty if the type is not known. */
typedef XrefSlice XrefChain;

typedef struct {
    XrefName name;
    XrefSlice text; /* as written; leave it empty if that is just the name */
    XrefSeparator separator;
    XrefType type;
    XrefOrder order;
    unsigned flags;  /* XREF_PLURAL and the rest */
    unsigned spaces; /* XREF_SPACE_BIT of each space that it sees */
    XrefName scope;
    const XrefName *using_scopes;
    size_t using_count;
    XrefSlice signature; /* picks the overload whose signature is the same bytes */
    XrefSlice members; /* of a route: a shell pattern for the members that it brings, if not all */
    /* Of a route, unless 0. Only references that see one of the spaces `taken_by` take it, and
     * beyond it they see `member_spaces` in place of their own. So a route can apply to the members
     * of a class's instances alone. */
    unsigned taken_by;
    unsigned member_spaces;

    /* The occurrence. References that differ only in these are stored once. */
    XrefSpan span;
    XrefName enclosing;
    const XrefDetail *details;
    size_t detail_count;

    /* The identities of what it means, in the same form as a definition's. With any, it never leads
     * to a symbol that has other ones. Its order must then be XREF_ABSOLUTE or XREF_NEAREST. For a
     * virtual call, `scope` is the class of the receiver if that is known; for a call that no
     * override can take, such as `Shape::area()`, it is the reference's own name. */
    XrefSlice identities;

    /* Of a call with no signature. Among its symbol's overloads, it prefers those that fit. */
    XrefArity arity;

    unsigned shows; /* XREF_SHOWS_TITLE and the rest */
    /* For an embed with XREF_SHOWS_MEMBERS, `members` says which of a scope's own members it
     * prints, and this which inherited ones. Both hold shell patterns with one NUL between each
     * two. The first that fits a member decides: `!name` withholds it, `name` prints it if it is
     * documented, and `+name` in any case. `member_spaces`, unless 0, are the spaces that they must
     * lie in. */
    XrefSlice inherited;
    uint16_t levels; /* with XREF_SHOWS_CONTENTS, how many levels of titles it prints; 0 for all */

    /* Of a member in code: the type that it is a member of. With the order XREF_BY_NAME this
     * decides, and with any other it is tried if no interpretation is defined. A type from outside
     * the tree gives no target. If the type cannot be found, the member is guessed by name, in
     * `member_spaces` unless that is 0. A route has no receiver. */
    XrefChain receiver;
} XrefReference;

typedef enum {
    /* The written type of what `reference` leads to, or that itself if it is a scope with none. A
     * function's type is its result, so a call adds no step. A name that the tree does not define,
     * such as `vector`, is a type from outside it. */
    XREF_CHAIN_NAMED,
    /* A type from outside the tree that has no name: `string`, `T[]` or a tuple. */
    XREF_CHAIN_OUTSIDE,
    /* Argument `index` of the type `of`, if that is from outside the tree: the `T` of `vector<T>`.
     */
    XREF_CHAIN_ELEMENT,
    /* The same, except that a type of the tree stands for itself, as after `await` or `->`. */
    XREF_CHAIN_CONTENT,
    /* In a member's written type, or in `otherwise`: the type of the receiver, as for `Self`. If
     * there is none, it is `of`. */
    XREF_CHAIN_RECEIVER,
    /* In the written type of a generic alias, or of a generic class's member: argument `index` of
     * the alias or the class. If it was given none, it is `of`. */
    XREF_CHAIN_PARAMETER,
    /* A function. It counts as its result `of`, and `arguments` are the types of its parameters. */
    XREF_CHAIN_FUNCTION,
    /* What the function `of` takes as its parameter `index`. That gives a type to a callback's
     * parameters, or to a literal that is passed. */
    XREF_CHAIN_TAKEN,
} XrefChainKind;

enum { XREF_LAST_ARGUMENT = 255 }; /* as an index; it picks the values of a map */

/* The last step of a chain, with those that it builds on. */
typedef struct {
    XrefChainKind kind;
    const XrefReference *reference;
    const XrefChain *arguments; /* of a generic type */
    size_t argument_count;
    XrefChain of;
    unsigned index;
    /* For a reference with a receiver: its type if the receiver has no such member in the tree. So
     * Rust's `unwrap` can be element 0 of XREF_CHAIN_RECEIVER. */
    XrefChain otherwise;
} XrefChainStep;

/* Who the language lets use a definition, or its convention asks to. */
typedef enum {
    XREF_VISIBLE_UNKNOWN,
    XREF_VISIBLE_PUBLIC,
    XREF_VISIBLE_PROTECTED,
    XREF_VISIBLE_PRIVATE,
} XrefVisibility;

/* A definition's flags. */
enum {
    /* It is a target only if nothing defines the symbol. */
    XREF_DECLARATION = 1 << 0,
    /* Like a `static` in C. Code sees it only in this file, and in files that this one includes or
     * that include it. Doc links see it from anywhere, but prefer any other. */
    XREF_PRIVATE = 1 << 1,
    /* It stands for whatever its first route leads to. */
    XREF_ALIAS = 1 << 2,
    /* It has members. One that it does not define is looked for along its routes. */
    XREF_SCOPE = 1 << 3,
    /* A scope whose every definition adds routes, as each opening of a namespace can. */
    XREF_REOPENED = 1 << 4,
    /* No other file can link to it, not even through an alias. */
    XREF_LOCAL = 1 << 5,
    /* Only modules qualify it, as in `shapes.Circle`, so XREF_ANY_MODULE finds it. */
    XREF_IN_MODULE = 1 << 6,
    /* An alias that is a second name for the definition at the same place, so listings leave it
     * out. After `using namespace ns`, `void A::f() {}` also gets the name `ns::A::f`. */
    XREF_SYNONYM = 1 << 7,
};

typedef struct {
    XrefName name;
    XrefSeparator separator;
    unsigned space;
    unsigned flags; /* XREF_DECLARATION and the rest */
    XrefSlice kind; /* lower case */
    XrefSlice prototype;
    XrefSlice summary;
    XrefSlice signature; /* tells overloads apart */
    XrefSlice comment;   /* the whole comment; only its hash is kept */
    XrefSpan span;
    uint32_t last_line; /* of its extent; 0 if that is the span's line */
    XrefName enclosing;
    /* What an alias stands for, or where a scope inherits members from, in order; nothing else has
     * routes. A route with a span is also a link there, so do not add it separately.
     * A scope's route of the order XREF_BY_NAME finds members that are defined in other modules. If
     * it is called `Circle`, it finds the `area` of Rust's `impl Circle` as `other::Circle::area`.
     */
    const XrefReference *routes;
    size_t route_count;
    /* What a scope offers to XREF_EXPORTED routes: shell patterns with one NUL between each two.
     * The first that fits a member decides, and one that starts with `!` withholds it, so "!_*"
     * and then "*" offers all but `_hidden`. A reopened scope offers what any definition does. */
    XrefSlice exports;
    const XrefDetail *details;
    size_t detail_count;
    /* The names that a compiler gave it, such as mangled ones, with one NUL between each two.
     * Queries take them in place of its name. A method that has some can be a scope, whose
     * XREF_BASE routes lead to the methods that it overrides. */
    XrefSlice identities;
    /* Of a function that may be overloaded. Default arguments count for a definition if a
     * declaration with as many parameters has them. */
    XrefArity arity;

    XrefVisibility visibility;
    /* Only hashes of these two are kept, for embeds. The first is what a generator prints that the
     * prototype leaves out, such as a default value or a decorator. The second is its whole code.
     */
    XrefSlice declaration;
    XrefSlice source;

    /* The type that is written for a variable or a field, for the result of a function, or in a
     * typedef. It is followed from this file. */
    XrefChain type;
} XrefDefinition;

/* Past these limits a definition or a reference is left out, with a diagnostic. The second counts
 * the identifiers of a reference's scope and using-scopes, so it bounds the interpretations. */
enum { XREF_LONGEST_NAME = 4096, XREF_MOST_SCOPES = 1024 };

/* Collects one file's findings, in any order, and packs them. It copies what it is given and
 * ignores empty names. A failed allocation is remembered and reported by xref_builder_finish. */
typedef struct XrefBuilder XrefBuilder;

XrefStatus xref_builder_create(XrefBuilder **builder);
void xref_builder_destroy(XrefBuilder *builder);

/* Forgets the last file and starts another. */
void xref_builder_start(XrefBuilder *builder, XrefSlice language);

/* Code references see only the files of their own realm, which is at first the language. Kindred
 * languages share one, projects that must not see each other have one each, and prose has none. */
void xref_builder_set_realm(XrefBuilder *builder, XrefSlice realm);

/* From now on `observe`, unless NULL, is shown each definition as it is added, whole comment and
 * all. */
typedef void XrefObserver(void *context, const XrefDefinition *definition);
void xref_builder_observe(XrefBuilder *builder, XrefObserver *observe, void *context);

/* Lets a caller see what a front end reports. The builder adds only what these return true for. */
typedef struct {
    bool (*keeps_definition)(void *context, const XrefDefinition *definition);
    bool (*keeps_reference)(void *context, const XrefReference *reference);
    void *context;
} XrefFilter;

/* The filter, which may be NULL, is borrowed until the builder starts again. */
void xref_builder_filter(XrefBuilder *builder, const XrefFilter *filter);

void xref_add_definition(XrefBuilder *builder, const XrefDefinition *definition);
void xref_add_reference(XrefBuilder *builder, const XrefReference *reference);
void xref_add_diagnostic(XrefBuilder *builder, XrefSpan span, XrefSlice message);

/* A chain that would take more bytes comes out as unknown. */
enum { XREF_LONGEST_CHAIN = 1024 };

/* The chain lasts until the builder is started again. */
XrefChain xref_make_chain(XrefBuilder *builder, const XrefChainStep *step);

/* Says that the findings were made with the help of another file, which need not be indexed or even
 * exist. `shown` is the part of it that the page includes, if any; only its hash is kept. The
 * writer of the index has to put the findings again when that file changes. */
void xref_add_input(XrefBuilder *builder, XrefSlice path, XrefSlice shown);

/* Something that the user should know about how the file was read. Unlike a diagnostic it is no
 * fault of the source, and fails no check. An empty one, or a repeat, is dropped. */
void xref_add_notice(XrefBuilder *builder, XrefSlice message);

/* Packs the findings for xref_update_put. They are valid until the builder starts again. */
XrefStatus xref_builder_finish(XrefBuilder *builder, XrefSlice *findings);

/* ---- Opening an index ------------------------------------------------------------------------ */

typedef struct XrefStore XrefStore;

typedef struct {
    bool create;     /* make the index if the folder has none; otherwise that is XREF_ABSENT */
    size_t map_size; /* address space to start with, or 0; it grows by itself */
} XrefOptions;

/* Opens the index in `folder`, usually ROOT/.xref, or a portable database if that is a file.
 * `options` may be NULL. XREF_INVALID if this process has that index open already; a portable
 * database may be opened any number of times. */
XrefStatus xref_open(const char *folder, const XrefOptions *options, XrefStore **store);
void xref_close(XrefStore *store);

/* Whether it is a portable database, which answers queries and does nothing else. */
bool xref_is_portable(const XrefStore *store);

/* Whether the index has been deleted or replaced on disk since it was opened. */
bool xref_is_detached(const XrefStore *store);

/* The file that holds the index. Every change to the index sets its times, for watchers to see. */
const char *xref_data_path(const XrefStore *store);

/* ---- Damage ---------------------------------------------------------------------------------- */

/* A call that meets damage marks the index as *suspect*, in a file beside it. xrefd checks a
 * suspect index when it next catches up, and rebuilds it if need be. */
void xref_suspect(const char *folder);
bool xref_is_suspect(const char *folder);

/* Checks the whole of a suspect index, in a forked child, and deletes it if it is damaged. This
 * process must not have it open. */
XrefStatus xref_repair(const char *folder, bool *was_damaged);

/* A damaged file can make LMDB fault. This catches SIGBUS, SIGFPE and SIGSEGV; if the thread was
 * inside a store, it leaves that suspect and calls `handler`, which must not return. Any other
 * signal goes on to the action that was set before the first call. */
void xref_on_fault(void (*handler)(void));

/* ---- Answers --------------------------------------------------------------------------------- */

/* What the writer of the index knows of a file on disk. The library compares only `content`. */
typedef struct {
    uint64_t content; /* a hash of the bytes */
    uint64_t stamp;   /* a hash of what stat said, or 0 if that cannot be trusted */
    uint64_t recipe;  /* a hash of the front end's version and settings */
} XrefFileState;

typedef struct {
    XrefSlice path;
    XrefFileState state;
    bool is_indexed;
    XrefSlice skipped; /* why it is not indexed; empty if it is simply no source file */
    XrefSlice notice;  /* about how it was read, if it is indexed */
    XrefSlice language;
    uint64_t digest; /* XXH3 of its findings */
    uint32_t definition_count;
    uint32_t link_count;
    XrefSlice md5;    /* in hexadecimal; only a portable database has this and the next */
    XrefSlice paths;  /* all that the file had, with one NUL between each two */
    XrefSlice inputs; /* the paths that were given to xref_add_input, likewise */
} XrefFile;

/* Takes the first detail off an answer's `details`. Returns false when none is left. */
bool xref_next_detail(XrefSlice *details, XrefDetail *detail);

typedef struct XrefSymbol XrefSymbol;
struct XrefSymbol {
    XrefSlice file;
    XrefSpan span;
    uint32_t last_line;
    XrefName name;
    XrefSlice symbol; /* the name as it is shown */
    XrefSlice kind;
    XrefSlice prototype;
    XrefSlice summary;
    XrefSlice enclosing; /* as it is shown */
    bool is_declaration;
    bool is_global; /* not set in a link's target */
    int depth;      /* in an outline; otherwise -1 */
    unsigned space;
    bool is_alias;
    bool is_local;
    XrefSlice signature;
    /* These two are not set in a link's target. */
    XrefSlice details;        /* for xref_next_detail */
    const XrefSymbol *origin; /* where an alias leads in the end, if that is in the tree */
    XrefSlice identities;     /* set in a link's target too */
    XrefArity arity;
    XrefVisibility visibility;
    /* Only for XREF_QUERY_PRINTED: the definition that holds its comment, or NULL if none does.
     * That is itself, a declaration of it, or what it overrides. */
    const XrefSymbol *documented_by;
};

typedef struct {
    XrefSlice file;
    XrefSpan span;
    XrefType type;
    XrefSlice text;
    XrefName name;
    XrefName scope;
    XrefSlice enclosing;      /* as it is shown */
    const XrefSymbol *target; /* the end of any alias chain, or NULL */
    bool is_ambiguous;        /* it has no target because several symbols fit equally */
    XrefSlice details;        /* for xref_next_detail */
    XrefSlice identities;
    bool embeds;
    bool is_guessed; /* its target, or a receiver on the way there, was found by name alone */
} XrefLink;

/* How one interpretation of a link fares. */
typedef enum {
    XREF_POTENTIAL, /* nothing that the reference can see defines it */
    XREF_OUTSCORED, /* defined, but so is a better one */
    XREF_CURRENT,
    XREF_AMBIGUOUS, /* the best, but it fits several symbols equally */
} XrefStanding;

typedef struct {
    const XrefLink *link;
    XrefName name;
    XrefSlice symbol; /* the name as it is shown */
    uint32_t score;   /* unique within the link; higher is better */
    XrefStanding standing;
    XrefSlice reason;
    const XrefSymbol *target; /* NULL if potential or ambiguous */
} XrefInterpretation;

typedef enum { XREF_SELF, XREF_PARENT, XREF_CHILD } XrefRelation;

/* One line of a class tree, which comes depth first. */
typedef struct {
    XrefRelation relation;
    uint32_t depth;           /* generations away from the class that was asked about */
    XrefSlice name;           /* as it is shown; as it is written, if there is no symbol */
    const XrefSymbol *symbol; /* NULL for a parent that the tree does not define */
    const XrefSymbol *of;     /* whose parent or child it is; NULL for the class itself */
} XrefRelative;

/* Says that the symbol `enclosing` in `file` refers to `target`, once or many times. It has no
 * line, so that moving a call within its function leaves the target's page as it was. */
typedef struct {
    const XrefSymbol *target; /* a definition stands for its declarations in the same file */
    XrefSlice file;
    XrefName enclosing;
    XrefType type;
} XrefBacklink;

typedef struct {
    XrefSlice file; /* empty if it concerns the whole index */
    XrefSpan span;  /* line 0 if it concerns the whole file */
    XrefSlice message;
} XrefProblem;

/* What about a pending page differs. A generator that reads sources and writes pages in separate
 * steps need not read a page again for the last. */
enum {
    XREF_CHANGED_SOURCE = 1 << 0, /* its own file; or the consumer has never built it */
    XREF_CHANGED_EMBEDS = 1 << 1, /* something that it embeds or inherits */
    XREF_CHANGED_LINKS = 1 << 2,  /* where a link leads, what it shows, or who links here */
};

typedef struct {
    XrefSlice file;
    bool is_removed;
    const XrefSlice *reasons; /* in a user's words, if they were asked for */
    size_t reason_count;
    unsigned changes; /* XREF_CHANGED_SOURCE and the rest */
} XrefPending;

/* What a consumer's pages show besides each target's symbol, file, kind, prototype and summary. */
enum {
    XREF_TRACK_LINES = 1 << 0,     /* the targets' line numbers */
    XREF_TRACK_DOCS = 1 << 1,      /* the targets' whole comments */
    XREF_TRACK_BACKLINKS = 1 << 2, /* the files and symbols that refer to what the file defines */
    XREF_TRACK_INHERITED = 1 << 3, /* the members that the file's classes inherit */
};

typedef struct {
    XrefSlice name;
    unsigned track;
    size_t pending_count; /* files to rebuild */
    size_t removed_count;
    uint64_t digest; /* changes whenever its list does, or the page of a file on it */
    bool has_plain_links;
    XrefSlice patterns; /* as XrefListRequest has them */
} XrefConsumer;

typedef enum {
    XREF_ANSWER_FILE,
    XREF_ANSWER_SYMBOL,
    XREF_ANSWER_LINK,
    XREF_ANSWER_INTERPRETATION,
    XREF_ANSWER_PROBLEM,
    XREF_ANSWER_PENDING,
    XREF_ANSWER_CONSUMER,
    XREF_ANSWER_RELATIVE,
    XREF_ANSWER_BACKLINK,
} XrefAnswerKind;

typedef struct {
    XrefAnswerKind kind;
    union {
        const XrefFile *file;
        const XrefSymbol *symbol;
        const XrefLink *link;
        const XrefInterpretation *interpretation;
        const XrefProblem *problem;
        const XrefPending *pending;
        const XrefConsumer *consumer;
        const XrefRelative *relative;
        const XrefBacklink *backlink;
    };
} XrefAnswer;

/* Takes answers one by one. Each is valid only during the call. Anything but XREF_OK ends the
 * work, which returns that status. */
typedef struct {
    XrefStatus (*take)(void *context, const XrefAnswer *answer);
    void *context;
} XrefSink;

/* ---- Queries --------------------------------------------------------------------------------- */

typedef enum {
    XREF_QUERY_FILES,       /* files: every one that is indexed */
    XREF_QUERY_SKIPPED,     /* files: every one that was skipped */
    XREF_QUERY_NOTICES,     /* problems: each file's notice */
    XREF_QUERY_SYMBOLS,     /* symbols: the one definition of each in `files` */
    XREF_QUERY_LINKS,       /* links: all in `files`, resolved or not */
    XREF_QUERY_DEFINITIONS, /* symbols: every definition whose name ends with `name` */
    XREF_QUERY_REFERENCES,  /* links: those that lead, or may lead, to such a definition */
    XREF_QUERY_SEARCH,      /* symbols: a suffix of the name starts with `name`, in any case */
    XREF_QUERY_AT,          /* symbols and links: at `file`, `line` and `column` (0: any) */
    XREF_QUERY_OUTLINE,     /* symbols: every definition in `file`, with its depth */
    XREF_QUERY_RESOLVE,     /* symbol: the target of a doc link `name`, in `scope`, from `file` */
    XREF_QUERY_EXPLAIN,     /* interpretations: of the link at `file`, `line` and `column` */
    XREF_QUERY_CHECK,       /* problems: diagnostics and broken explicit links in `files` */
    XREF_QUERY_VERIFY,      /* problems: where the index breaks its own invariants */
    XREF_QUERY_CONSUMERS,   /* consumers: all, or the one called `name` */
    XREF_QUERY_CALLERS,     /* links: the calls among the references to `name` */
    XREF_QUERY_CALLEES,     /* links: the calls that the definitions of `name` make */
    XREF_QUERY_HIERARCHY,   /* relatives: each class `name`, its ancestors, then its descendants */
    XREF_QUERY_BACKLINKS,   /* backlinks: to all that `files` define, in their targets' order */
    /* links: as for references, but to the one symbol at `file`, `line` and `column`, whatever else
     * has its name; only those in `files` */
    XREF_QUERY_OCCURRENCES,
    /* interpretations: of every link that could mean a symbol whose name ends with `name`, even if
     * nothing defines that or the link has a better one */
    XREF_QUERY_CANDIDATES,
    /* symbols: what an embed of each symbol whose name ends with `name` would print, in order. The
     * symbol has depth 0, and its members, if `with_members` or `with_inherited` asks, depth 1. */
    XREF_QUERY_PRINTED,
} XrefQueryKind;

/* Findings that a query takes in place of those that the index has for `path`, if it has any: an
 * editor's unsaved buffer. The index does not change. The overlay copies what it is given. */
typedef struct XrefOverlay XrefOverlay;

XrefStatus xref_overlay_create(XrefSlice path, XrefSlice findings, XrefOverlay **overlay);
void xref_overlay_destroy(XrefOverlay *overlay);

typedef struct {
    XrefQueryKind kind;
    XrefSlice name;  /* as a user writes it: "Shape.area()", "Shape::area" */
    XrefSlice scope; /* likewise */
    XrefSlice file;
    uint32_t line;
    uint32_t column;
    const XrefSlice *files; /* files or folders; none means the whole tree */
    size_t file_count;
    /* For links and references: 1 << XrefType for each type wanted, and for references XREF_KIND_*;
     * 0 means every link. */
    unsigned kinds;
    const XrefOverlay *const *overlays; /* not for XREF_QUERY_VERIFY */
    size_t overlay_count;
    bool with_members;
    bool with_inherited;
} XrefQuery;

/* These make a query for references answer with symbols too. */
enum { XREF_KIND_DEFINITION = 1 << 16, XREF_KIND_DECLARATION = 1 << 17 };

/* Adds to `*kinds` the bit that `word` names: a type of link, "definition" or "declaration". */
XrefStatus xref_parse_kind(XrefSlice word, unsigned *kinds);

/* Answers from one consistent state of the index, in path then position order. Finding nothing
 * is XREF_OK; naming a file that is not indexed is XREF_ABSENT. */
XrefStatus xref_query(XrefStore *store, const XrefQuery *query, XrefSink sink);

typedef struct {
    uint32_t format;
    uint64_t generation; /* rises with every change to a page */
    bool is_complete;    /* false until a first index has finished; queries fail until then */
    size_t file_count;
    size_t definition_count;
    size_t link_count;
} XrefTotals;

XrefStatus xref_totals(XrefStore *store, XrefTotals *totals);

/* ---- Rebuild lists --------------------------------------------------------------------------- */

/* Names one list that was handed out: printable, NUL-terminated, otherwise opaque. */
typedef struct {
    char text[72];
} XrefToken;

typedef struct {
    XrefSlice consumer; /* empty means "default"; a new one gets every file */
    bool sets_track;    /* otherwise the consumer goes on tracking what it did */
    unsigned track;     /* XREF_TRACK_*; tracking more than before makes every file pending */
    bool removed_only;  /* list only removals; its token then covers only those */
    bool peek;          /* change nothing and hand nothing out; the token is empty */
    bool why;           /* give reasons */
    /* With plain links a page has no tooltips. A link shows only which symbol it leads to, and the
     * page that describes that. Going back to tooltips makes every file pending. */
    bool sets_plain_links; /* otherwise the consumer keeps its setting */
    bool has_plain_links;
    /* The files that the consumer has pages for: lines in the syntax of .gitignore, or none for
     * all. New patterns make every file that they match pending. */
    bool sets_patterns; /* otherwise the consumer keeps those that it has */
    XrefSlice patterns;
} XrefListRequest;

/* Sends the consumer's pending files and removals, sorted by path. They stay pending until an
 * acknowledgement covers them. `token` may be NULL. */
XrefStatus xref_list(XrefStore *store, const XrefListRequest *request, XrefSink sink,
                     XrefToken *token);

/* Acknowledges each file of a list whose page has not changed since that list was made. With an
 * empty `token`, the list is the first one handed out since the last acknowledgement, if any.
 * With a token, `consumer` may be empty. `remaining`, unless NULL, gets the number of files that
 * have been listed and are still pending. */
XrefStatus xref_acknowledge(XrefStore *store, XrefSlice consumer, XrefSlice token,
                            size_t *remaining);

/* Makes every file pending for the consumer. */
XrefStatus xref_reset_consumer(XrefStore *store, XrefSlice consumer);
XrefStatus xref_forget_consumer(XrefStore *store, XrefSlice consumer);

/* Adds to `*track` the bit that `word` names: "lines", "docs", "backlinks", "inherited" or "none".
 */
XrefStatus xref_parse_track(XrefSlice word, unsigned *track);

/* ---- Answers as JSON, msgpack and the like --------------------------------------------------- */

/* Receives one value as a series of calls. Counts come first, since some formats need them. */
typedef struct XrefWriter XrefWriter;
struct XrefWriter {
    void (*begin_map)(XrefWriter *writer, size_t field_count);
    void (*key)(XrefWriter *writer, XrefSlice key);
    void (*end_map)(XrefWriter *writer);
    void (*begin_array)(XrefWriter *writer, size_t item_count);
    void (*end_array)(XrefWriter *writer);
    void (*text)(XrefWriter *writer, XrefSlice text);
    void (*number)(XrefWriter *writer, uint64_t number);
    void (*boolean)(XrefWriter *writer, bool value);
    void (*null)(XrefWriter *writer);
};

/* Writes an answer as one map, with the fields that `xrefctl --json` prints. */
void xref_write_answer(XrefWriter *writer, const XrefAnswer *answer);

/* The words that xref_write_answer uses. */
const char *xref_type_name(XrefType type);
const char *xref_standing_name(XrefStanding standing);
const char *xref_relation_name(XrefRelation relation);
const char *xref_track_name(unsigned bit);
const char *xref_visibility_name(XrefVisibility visibility); /* NULL if it is unknown */

/* ---- Updating an index ----------------------------------------------------------------------- */

/* A set of changed files. It reaches the index as one transaction, which also marks every page
 * that it changes. Two exceptions bound memory: a first index is written in steps and stays
 * unreadable until the last, and an update with over 32 MB of findings commits in several. */
typedef struct XrefUpdate XrefUpdate;

/* Counts of work, for logs and tests. */
typedef struct {
    uint64_t files_changed;       /* added, removed, or with new bytes or findings */
    uint64_t references_resolved; /* links that were resolved before and after, to compare them */
    uint64_t keys_written;
    uint64_t transactions;
    uint64_t damaged_journals; /* consumers that a first index could not bring back whole */
} XrefWork;

/* Waits for any other update of this index, in any process, to end. */
XrefStatus xref_update_begin(XrefStore *store, XrefUpdate **update);

/* Sends what the index holds for `path` and, if that is a folder, all below it; empty is the
 * root. This includes files that are not indexed. Call it before the first change. */
XrefStatus xref_update_known(XrefUpdate *update, XrefSlice path, XrefSink sink);

/* The changes, at most one for a path. A file gets new findings; keeps those that it has, since
 * only its stamp differs; is passed over, for a `reason` that may be empty; or is gone. */
XrefStatus xref_update_put(XrefUpdate *update, XrefSlice path, XrefFileState state,
                           XrefSlice findings);
XrefStatus xref_update_restamp(XrefUpdate *update, XrefSlice path, XrefFileState state);
XrefStatus xref_update_skip(XrefUpdate *update, XrefSlice path, XrefFileState state,
                            XrefSlice reason);
XrefStatus xref_update_remove(XrefUpdate *update, XrefSlice path);

/* Says that the file was written to, though it is now as the index has it. A build may have read it
 * in between, so no list that has been handed out covers it any longer. This makes nothing pending.
 * Call it before the change for that path. */
XrefStatus xref_update_doubt(XrefUpdate *update, XrefSlice path);

/* Sets the names that XREF_QUERY_CHECK does not report, as shell patterns. This takes effect at
 * once, and changes no page. */
XrefStatus xref_update_ignore_names(XrefUpdate *update, const XrefSlice *patterns, size_t count);

/* Commits, and adds what that took to `*work` unless it is NULL. */
XrefStatus xref_update_commit(XrefUpdate *update, XrefWork *work);

/* Ends the update, dropping what was not committed. */
void xref_update_end(XrefUpdate *update);

/* ---- Portable databases ---------------------------------------------------------------------- */

enum { XREF_MD5_LENGTH = 32 };

/* Writes the MD5 of the bytes that `file` was indexed from to `md5`, as XREF_MD5_LENGTH small
 * hexadecimal digits and a NUL. Like a sink, it must not call back into the store. */
typedef struct {
    XrefStatus (*take)(void *context, const XrefFile *file, char *md5);
    void *context;
} XrefFingerprinter;

/* Each writes one file, which xref_open reads with no sources present. It replaces `path` whole or
 * not at all. A file that is the same under several paths is kept once, under the first. Where
 * different files have one path, `#` and the start of their MD5 follow it. */
XrefStatus xref_export(XrefStore *store, XrefFingerprinter fingerprinter, const char *path);
XrefStatus xref_merge(XrefStore *const *inputs, size_t count, const char *path);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
