/* A class with its ancestors and its descendants. */
#include "query/hierarchy.h"

#include "base/hash.h"
#include "findings/signature.h"
#include "query/references.h"
#include "query/symbols.h"

enum { DEEPEST_TREE = 256 };

typedef struct {
    QueryRun *run;
    XrefRelation relation;
    Map expanded; /* a class that comes up again is named, but its own relatives are not */
} Tree;

static bool is_same_class(const Candidate *left, const Candidate *right)
{
    Slice identities = signature_identities(left->definition.signature);
    if (identities.length > 0 &&
        !((left->definition.flags | right->definition.flags) & XREF_PRIVATE))
        return identities_overlap(identities, signature_identities(right->definition.signature));
    return left->file == right->file && left->definition.space == right->definition.space &&
           slice_equal(left->definition.identifier, right->definition.identifier) &&
           slice_equal(left->definition.qualifier, right->definition.qualifier);
}

static bool is_base(const IndexedFile *file, const Reference *route)
{
    return reference_rules(&file->findings, route).type == XREF_BASE;
}

/* `written` names a relative whose `file` is NULL. */
static XrefStatus send_relative(Tree *tree, const Candidate *relative, Slice written,
                                const Candidate *of, uint32_t depth)
{
    QueryRun *run = tree->run;
    XrefSymbol symbol = relative->file ? symbol_of(run, relative) : (XrefSymbol){.symbol = written};
    XrefSymbol of_symbol = of ? symbol_of(run, of) : (XrefSymbol){0};
    XrefRelative answer = {
        .relation = tree->relation,
        .depth = depth,
        .name = symbol.symbol,
        .symbol = relative->file ? &symbol : NULL,
        .of = of ? &of_symbol : NULL,
    };
    return send_answer(run, (XrefAnswer){XREF_ANSWER_RELATIVE, .relative = &answer});
}

static bool should_expand(Tree *tree, const Candidate *class, uint32_t depth)
{
    uint64_t key = hash_with(class->file->id, class->definition.qualifier);
    key = hash_with(hash_with(key, class->definition.identifier), class->definition.signature);
    MapEntry *entry = map_add(&tree->expanded, MAP_KEY(key));
    return depth <= DEEPEST_TREE && entry && entry->number++ == 0;
}

static XrefStatus send_parents(Tree *tree, const Candidate *class, uint32_t depth)
{
    if (!class->file || !should_expand(tree, class, depth))
        return XREF_OK;
    QueryRun *run = tree->run;
    Slice routes = class->definition.routes;
    Reference route;
    while (findings_next_route(&class->file->findings, &routes, &route)) {
        Rules rules = reference_rules(&class->file->findings, &route);
        if (rules.type != XREF_BASE)
            continue;
        Candidate parent = resolve(&run->snapshot, class->file, &route).target;
        TRY(send_relative(tree, &parent, reference_text(&run->arena, &route, &rules), class,
                          depth));
        TRY(send_parents(tree, &parent, depth + 1));
    }
    return XREF_OK;
}

CandidateArray parents_of(QueryRun *run, const Candidate *child)
{
    CandidateArray parents = {0};
    Slice routes = child->definition.routes;
    Reference route;
    while (findings_next_route(&child->file->findings, &routes, &route)) {
        if (!is_base(child->file, &route))
            continue;
        Candidate parent = resolve(&run->snapshot, child->file, &route).target;
        if (parent.file)
            ARRAY_PUSH(&run->arena, &parents, parent);
    }
    return parents;
}

static bool derives_from(QueryRun *run, const Candidate *child, const Candidate *parent)
{
    CandidateArray parents = parents_of(run, child);
    for (size_t i = 0; i < parents.count; i++) {
        if (is_same_class(&parents.items[i], parent))
            return true;
    }
    return false;
}

CandidateArray children_of(QueryRun *run, const Candidate *parent)
{
    CandidateArray children = {0};
    MentionArray mentions = mentions_of(run, parent->definition.identifier);
    for (size_t i = 0; i < mentions.count; i++) {
        Candidate child = {.file = mentions.items[i].file};
        Entry entry = findings_find(&child.file->findings, mentions.items[i].identifier);
        Note note;
        while (entry_next_note(&entry, &note)) {
            Entry holders = findings_find(&child.file->findings, note.identifier);
            while (note.kind == NOTE_SCOPE_ROUTE &&
                   entry_next_definition(&holders, &child.definition)) {
                if (derives_from(run, &child, parent) && !is_mere_declaration(run, &child))
                    ARRAY_PUSH(&run->arena, &children, child);
            }
        }
    }
    ARRAY_SORT(&children, candidate_order);
    return children;
}

static XrefStatus send_children(Tree *tree, const Candidate *class, uint32_t depth)
{
    if (!should_expand(tree, class, depth))
        return XREF_OK;
    CandidateArray children = children_of(tree->run, class);
    for (size_t i = 0; i < children.count; i++) {
        if (i > 0 && candidate_order(&children.items[i - 1], &children.items[i]) == 0)
            continue;
        TRY(send_relative(tree, &children.items[i], EMPTY_SLICE, class, depth));
        TRY(send_children(tree, &children.items[i], depth + 1));
    }
    return XREF_OK;
}

XrefStatus query_hierarchy(QueryRun *run)
{
    Name name;
    CandidateArray found = {0};
    TRY(definitions_named(run, &name, &found));
    for (size_t i = 0; i < found.count; i++) {
        const Candidate *class = &found.items[i];
        if ((class->definition.flags & (XREF_SCOPE | XREF_REOPENED)) != XREF_SCOPE ||
            is_mere_declaration(run, class))
            continue;
        Map none = map_on(&run->arena);
        TRY(send_relative(&(Tree){run, XREF_SELF, none}, class, EMPTY_SLICE, NULL, 0));
        TRY(send_parents(&(Tree){run, XREF_PARENT, none}, class, 1));
        TRY(send_children(&(Tree){run, XREF_CHILD, none}, class, 1));
    }
    return XREF_OK;
}
