/* Reads one file of a language that tree-sitter parses. The front end gives a table of *rules*, one
 * for each type of node that binds or uses a name. The reader walks the tree and applies them; if a
 * node has no rule, its children are read. The rules record what they find through names.h.
 * docs/front-ends.md has an example. */
#ifndef XREF_LANG_CODE_TREE_SITTER_READER_H
#define XREF_LANG_CODE_TREE_SITTER_READER_H

#include "base/map.h"
#include "input/lines.h"
#include "lang/code/tree_sitter/names.h"
#include "lang/code/tree_sitter/tree.h"
#include "lang/comments/topics/topics.h"
#include "lang/shared/language.h"

/* Only so many bindings of one identifier in one scope are searched. */
enum { MOST_REBINDINGS = 256 };

/* A rule has one function or the other. */
typedef struct {
    const char *type;
    void (*read)(Reader *reader, const Node *node);
    /* For an expression or a type that can be a path. It returns the last use of that, or NULL. */
    Use *(*name)(Reader *reader, const Node *node);
} Rule;

/* The comments that the parser is spared, as omissions.h describes. */
typedef enum { OMIT_NOTHING, OMIT_LINE_COMMENTS, OMIT_BLOCK_COMMENTS } OmittedComments;

typedef struct {
    const Rule *rules; /* up to one with no type */
    XrefSeparator separator;
    unsigned member_spaces; /* that hold the members of instances */
    /* The members of the language's own types, such as "push" and "length", separated by spaces. If
     * the type of `list` is unknown, `list.push()` is listed as a possible use of each `push` in
     * the tree, but never links to one. */
    const char *builtin_members;
    /* Reads the file's root node, which is NULL if the file is empty, and sets `module`. */
    void (*read_file)(Reader *reader, const Node *root);
    OmittedComments omitted_comments;
    /* A value may have members that its type lacks, which are then guessed by name. */
    bool has_open_types;
} Syntax;

struct Reader {
    const Source *source;
    Arena *arena;
    const Syntax *syntax;
    const TSLanguage *grammar;
    void *language; /* the front end's own state */

    Name module;    /* what the file's symbols start with; empty if they are global */
    Scope *scope;   /* the current one; at first, one that lies around the file */
    Name enclosing; /* the symbol whose code is being read */

    SliceArray comments; /* in order, less those that hold Natural Docs topics */

    /* The rest is the shared code's own. */
    XrefBuilder *builder;
    SliceArray omissions;
    LineTable lines;
    const Rule **rules_by_symbol;
    unsigned depth;
    unsigned settling_depth;
    unsigned chain_depth;
    Map bindings;
    Map builtin_members;
    ARRAY(Use *) uses;
    ARRAY(Symbol *) symbols;
    Topics topics;
    struct {
        Use use;
        Symbol symbol;
        Binding binding;
    } spare;
};

/* Is shown all the names of a file, its locals too, once they are settled. */
struct NameObserver {
    void (*see)(void *context, Reader *reader, const Node *root);
    void *context;
};

/* The whole of a front end's `extract`. A file that cannot be parsed is reported, and its topics
 * are read; so are those of every file, if the build lacks the grammar. */
void syntax_extract(const Source *source, XrefBuilder *builder, const Syntax *syntax,
                    void *language);

/* Applies the node's rule, and returns the use that the node ends in, or NULL. */
Use *read_node(Reader *reader, const Node *node);

/* Each of these can be a rule. */
void read_children(Reader *reader, const Node *node);
void read_block(Reader *reader, const Node *node); /* its children, in a scope of their own */
void read_nothing(Reader *reader, const Node *node);

/* Reads the children that fill none of the fields, which single spaces separate. */
void read_children_except(Reader *reader, const Node *node, const char *fields);

/* Parses a part of the source by itself. NULL unless it is free of errors. */
const Node *reader_parse_part(Reader *reader, Slice part);

/* Makes the symbol, unless it is NULL, the enclosing one. Returns the one to restore. */
Name reader_enter(Reader *reader, const Symbol *symbol);

/* Whether the text lies within the source, as it must for the two below. */
bool reader_holds(const Reader *reader, Slice text);
XrefSpan reader_span(const Reader *reader, Slice text);
uint32_t reader_line(const Reader *reader, const char *position);

#endif
