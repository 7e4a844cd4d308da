#include "resolve/contents.h"

#include "resolve/embed.h"
#include "resolve/exports.h"

/* Sections and pages within each other are followed no further. */
enum { DEEPEST_LEVEL = 64, ALL_LEVELS = INT32_MAX };

typedef struct {
    const MemberWalk *walk;
    bool lists_sections;
    unsigned depth;
    Map entered; /* a page, with the levels that were left for it */
    ListedPageArray pages;
} Lister;

static void list_entry(Lister *lister, const Rules *rules, const Candidate *target,
                       unsigned levels);

static unsigned one_less(unsigned levels)
{
    return levels == ALL_LEVELS || levels == 0 ? levels : levels - 1;
}

/* The names of the symbols that a link describes. A module has no line, but its members do. */
static uint64_t hash_described(const Lister *lister, const Rules *rules, const Candidate *target,
                               unsigned levels)
{
    if (!is_embed(rules))
        return 0;
    Embed embed = embed_of(lister->walk, rules, target);
    unsigned unlisted = slice_is(target->definition.kind, "module");
    uint64_t hash = 0;
    for (size_t i = 0; i < embed.symbols.count; i++) {
        const PrintedSymbol *symbol = &embed.symbols.items[i];
        if (symbol->depth < levels + unlisted)
            hash = hash_with(hash + symbol->depth, symbol->identifier);
    }
    return hash;
}

/* Follows the links that stand directly in a page or a section. */
static uint64_t follow_links(Lister *lister, const Candidate *part, unsigned levels)
{
    ReferenceArray links = doc_links_of(lister->walk->snapshot, part);
    uint64_t hash = 0;
    for (size_t i = 0; i < links.count; i++) {
        Rules rules = reference_rules(&part->file->findings, &links.items[i]);
        bool is_entry = rules.shows & XREF_SHOWS_CONTENTS;
        if (!is_entry && !(lister->lists_sections && (rules.shows & XREF_DESCRIBES)))
            continue;
        Candidate target = walk_resolve(lister->walk, part->file, &links.items[i]).target;
        if (target.file && is_entry)
            list_entry(lister, &rules, &target, levels);
        else if (target.file)
            hash += hash_described(lister, &rules, &target, levels);
    }
    return hash;
}

static CandidateList sections_in(const MemberWalk *walk, const Candidate *part)
{
    Name name = definition_name(walk->arena, &part->definition);
    CandidateList members = members_of(walk, part);
    CandidateList sections = {0};
    for (size_t i = 0; i < members.count; i++) {
        if (slice_equal(members.items[i]->definition.enclosing, name))
            ARRAY_PUSH(walk->arena, &sections, members.items[i]);
    }
    return sections;
}

/* What stands below the title of a section, when there are `levels` left for that. */
static uint64_t hash_below(Lister *lister, const Candidate *section, unsigned levels)
{
    if (levels == 0 || lister->depth >= DEEPEST_LEVEL)
        return 0;
    lister->depth++;
    uint64_t hash = follow_links(lister, section, levels);
    if (lister->lists_sections)
        hash = hash_with_number(hash, section->definition.declaration);
    CandidateList sections = sections_in(lister->walk, section);
    unsigned left = lister->lists_sections ? one_less(levels) : levels;
    for (size_t i = 0; i < sections.count; i++)
        hash += hash_below(lister, sections.items[i], left);
    lister->depth--;
    return hash;
}

static void list_page(Lister *lister, const Candidate *page, bool has_own_title, unsigned levels)
{
    uint64_t key = hash_with_number(page->file->id, (uint64_t)levels << 1 | has_own_title);
    MapEntry *entered = map_add(&lister->entered, MAP_KEY(key));
    if (!entered || entered->number++ > 0 || lister->depth >= DEEPEST_LEVEL)
        return;
    walk_note_file(lister->walk, page->file);
    lister->depth++;
    size_t count_before = lister->pages.count;
    uint64_t hash = follow_links(lister, page, levels);
    CandidateList titles = sections_in(lister->walk, page);
    for (size_t i = 0; i < titles.count; i++) {
        if (has_own_title || titles.count > 1)
            hash = hash_with(hash, titles.items[i]->definition.summary);
        hash = hash_with_number(hash, hash_below(lister, titles.items[i], one_less(levels)));
    }
    if (levels > 1 || lister->pages.count > count_before)
        hash = hash_with_number(hash, page->definition.declaration);
    lister->depth--;
    ARRAY_PUSH(lister->walk->arena, &lister->pages,
               ((ListedPage){page->file->path, hash_with_number(hash, levels)}));
}

static void list_entry(Lister *lister, const Rules *rules, const Candidate *target, unsigned levels)
{
    if (!(rules->shows & XREF_SHOWS_MEMBERS)) {
        list_page(lister, target, rules->shows & XREF_SHOWS_TITLE, levels);
        return;
    }
    CandidateList pages = members_of(lister->walk, target);
    for (size_t i = 0; i < pages.count; i++) {
        Slice identifier = pages.items[i]->definition.identifier;
        if (patterns_verdict(lister->walk->arena, rules->members, identifier) != WITHHELD)
            list_page(lister, pages.items[i], true, levels);
    }
}

ListedPageArray pages_listed(const MemberWalk *walk, const Rules *rules, const Candidate *target)
{
    Lister lister = {walk, .lists_sections = rules->shows & XREF_SHOWS_NESTED,
                     .entered = map_on(walk->arena)};
    list_entry(&lister, rules, target, rules->levels > 0 ? rules->levels : ALL_LEVELS);
    return lister.pages;
}
