#include "lang/code/tree_sitter/reader.h"

#include <assert.h>

#include "lang/code/tree_sitter/omissions.h"
#include "lang/code/tree_sitter/report.h"
#include "lang/comments/topics/join.h"
#include "lang/shared/text.h"

enum {
    LARGEST_PARSED = 16 << 20, /* a tree takes some fifty times the memory of its text */
    SMALLEST_MINIFIED = 4096,
    MINIFIED_LINE = 1000,
};

/* ---- Positions ------------------------------------------------------------------------------- */

bool reader_holds(const Reader *reader, Slice text)
{
    Slice source = reader->source->text;
    return text.length > 0 && (uintptr_t)text.data - (uintptr_t)source.data < source.length;
}

uint32_t reader_line(const Reader *reader, const char *position)
{
    return reader_span(reader, (Slice){position, 0}).line;
}

XrefSpan reader_span(const Reader *reader, Slice text)
{
    return line_table_span(&reader->lines, text);
}

/* ---- The walk -------------------------------------------------------------------------------- */

static const Rule *rule_for(Reader *reader, const Node *node)
{
    static const Rule plain = {.read = read_children};
    if (node->symbol >= ts_language_symbol_count(reader->grammar))
        return &plain; /* an error, within which some things may have parsed */
    const Rule **known = &reader->rules_by_symbol[node->symbol];
    for (const Rule *rule = reader->syntax->rules; !*known; rule++) {
        if (!rule->type || node_is(node, rule->type))
            *known = rule->type ? rule : &plain;
    }
    return *known;
}

Use *read_node(Reader *reader, const Node *node)
{
    if (!node || reader->arena->failed)
        return NULL;
    const Rule *rule = rule_for(reader, node);
    Use *use = NULL;
    assert(!rule->name != !rule->read);
    reader->depth++;
    if (rule->name)
        use = rule->name(reader, node);
    else
        rule->read(reader, node);
    reader->depth--;
    return use;
}

void read_children(Reader *reader, const Node *node)
{
    FOR_EACH_CHILD (child, node)
        read_node(reader, child);
}

void read_children_except(Reader *reader, const Node *node, const char *fields)
{
    FOR_EACH_CHILD (child, node) {
        if (!word_is_among(slice_of(child->field), fields))
            read_node(reader, child);
    }
}

void read_block(Reader *reader, const Node *node)
{
    scope_open(reader, SCOPE_BLOCK);
    read_children(reader, node);
    scope_close(reader);
}

void read_nothing(Reader *reader, const Node *node)
{
    (void)reader;
    (void)node;
}

Name reader_enter(Reader *reader, const Symbol *symbol)
{
    Name outer = reader->enclosing;
    if (symbol)
        reader->enclosing = symbol_name(symbol);
    return outer;
}

const Node *reader_parse_part(Reader *reader, Slice part)
{
    Tree tree = tree_parse(reader->arena, reader->grammar, part, reader->omissions, reader->depth);
    return tree.has_errors || tree.too_deep ? NULL : tree.root;
}

/* ---- A file ---------------------------------------------------------------------------------- */

/* Most of the text is in long lines, and those are dense with code: they are no data or prose. */
static bool is_minified(Slice text)
{
    size_t packed = 0;
    Slice line;
    for (Slice rest = text; text.length >= SMALLEST_MINIFIED && slice_next(&rest, '\n', &line);) {
        size_t marks = 0;
        for (size_t i = 0; line.length >= MINIFIED_LINE && i < line.length; i++)
            marks += line.data[i] == '(' || line.data[i] == ';' || line.data[i] == '=';
        packed += marks > line.length / 32 ? line.length : 0;
    }
    return packed > text.length / 2;
}

static Tree parse_sparingly(Reader *reader, Slice text)
{
    Arena *arena = reader->arena;
    OmittedComments omitted_comments = reader->syntax->omitted_comments;
    if (omitted_comments == OMIT_LINE_COMMENTS)
        reader->omissions = find_line_comments(arena, text);
    else if (omitted_comments == OMIT_BLOCK_COMMENTS)
        reader->omissions = find_block_insides(arena, text);
    Tree tree = tree_parse(arena, reader->grammar, text, reader->omissions, 0);

    if (omitted_comments == OMIT_LINE_COMMENTS) {
        tree.comments = merge_comments(arena, tree.comments, reader->omissions);
    } else if (!comments_confirm(tree.comments, reader->omissions)) {
        reader->omissions.count = 0;
        tree = tree_parse(arena, reader->grammar, text, reader->omissions, 0);
    }
    return tree;
}

/* Returns why the text has no tree, or NULL. */
static const char *parse(Reader *reader, Tree *tree)
{
    Slice text = reader->source->text;
    if (text.length > LARGEST_PARSED)
        return "larger than 16 MB";
    if (is_minified(text))
        return "minified";
    *tree = parse_sparingly(reader, text);
    return tree->is_over_budget ? "too tangled to parse in reasonable time" : NULL;
}

static void keep_comments_without_topics(Reader *reader, SliceArray comments)
{
    reader->comments = comments;
    reader->comments.count = 0;
    size_t next = 0;
    for (size_t i = 0; i < comments.count; i++) {
        Slice comment = slice_trim(comments.items[i]);
        if (comment.length > 0 &&
            (next == reader->topics.topics.count ||
             !topics_lie_within(&reader->topics, &next, reader_line(reader, comment.data),
                                reader_line(reader, comment.data + comment.length - 1))))
            comments.items[reader->comments.count++] = comment;
    }
}

static void read_tree(Reader *reader, const Tree *tree)
{
    reader->lines = line_table_of(reader->arena, reader->source->text);
    reader->rules_by_symbol =
        ARENA_NEW_ARRAY(reader->arena, const Rule *, ts_language_symbol_count(reader->grammar));
    reader->topics = topics_read(reader->source);
    if (reader->arena->failed)
        return;
    if (tree->too_deep)
        xref_add_diagnostic(
            reader->builder, reader_span(reader, (Slice){tree->too_deep, 0}),
            SLICE("nested too deeply, so it is not read; simplify it or exclude the file"));
    keep_comments_without_topics(reader, tree->comments);
    reader->syntax->read_file(reader, tree->root);
    assert(reader->depth == 0 && reader->settling_depth == 0);
    if (!reader->arena->failed)
        report_findings(reader);
    const NameObserver *observer = reader->source->name_observer;
    if (observer && !reader->arena->failed)
        observer->see(observer->context, reader, tree->root);
}

void syntax_extract(const Source *source, XrefBuilder *builder, const Syntax *syntax,
                    void *language)
{
    Scope outermost = {0};
    Reader reader = {
        .source = source,
        .arena = source->scratch,
        .syntax = syntax,
        .grammar = grammar_for(source->language, source->path),
        .language = language,
        .scope = &outermost,
        .builder = builder,
        .bindings = map_on(source->scratch),
    };
    Tree tree = {0};
    const char *obstacle = reader.grammar ? parse(&reader, &tree) : NULL;
    if (obstacle)
        xref_add_diagnostic(
            builder, (XrefSpan){1, 1, 0},
            arena_format(reader.arena, "%s, so only its comments are read; exclude it", obstacle));
    if (reader.grammar && !obstacle)
        read_tree(&reader, &tree);
    else
        topics_front_end.extract(source, builder);
}
