/* Spares the pages of files that were only read again. A setting, or a file such as `Cargo.toml`,
 * can change a file's findings while its bytes stay the same. Often only the rules of its
 * references differ, and they lead where they did. So such a page is worked out whole, before and
 * after, from nothing but what it shows. */
#include "base/hash.h"
#include "consumer/shown.h"
#include "update/comparison.h"

/* A definition's other flags affect only where references lead. */
enum { SHOWN_FLAGS = XREF_DECLARATION | XREF_ALIAS | XREF_LOCAL };

static uint64_t hash_with_span(uint64_t hash, XrefSpan span)
{
    hash = hash_with_number(hash_with_number(hash, span.line), span.column);
    return hash_with_number(hash, span.length);
}

static uint64_t shown_definition(const Definition *definition)
{
    const Slice texts[] = {definition->qualifier, definition->identifier, definition->enclosing,
                           definition->kind,      definition->prototype,  definition->summary,
                           definition->signature, definition->details};
    const uint64_t numbers[] = {definition->last_line, definition->flags & SHOWN_FLAGS,
                                definition->space, definition->separator};
    uint64_t hash = definition->comment;
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        hash = hash_with(hash, texts[i]);
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        hash = hash_with_number(hash, numbers[i]);
    return hash_with_span(hash, definition->span);
}

static void add_shares(PageDelta *page, CauseArray shares)
{
    for (size_t i = 0; i < shares.count; i++)
        delta_add(page, &shares.items[i].delta);
}

/* Here a link is known by its place, since its rules may be just what differs. */
static void add_shown_links(Snapshot *snapshot, const IndexedFile *file, const Reference *reference,
                            PageDelta *page)
{
    WholeLink whole = resolve_whole_link(snapshot, file, reference);
    if (!outcome_is_link(&whole.outcome, &whole.rules))
        return;
    Occurrence occurrence = reference_occurrences(&file->findings, reference);
    while (occurrence_next(&occurrence)) {
        uint64_t link =
            hash_with(hash_with_span(whole.rules.type, occurrence.span), occurrence.enclosing);
        if (occurrence.details.length > 0)
            link = hash_with(hash_with(link, occurrence.details), occurrence.detail_numbers.rest);
        page->parts[PART_FINDINGS] += link;
        if (whole.outcome.target.file)
            add_shares(page, shares_of_link(snapshot, &snapshot->link_arena, &whole, link));
    }
}

static PageDelta shown_page(Snapshot *snapshot, FileId id, XrefWork *work)
{
    const IndexedFile *file = snapshot_file(snapshot, id);
    const Findings *findings = &file->findings;
    PageDelta page = {0};
    page.parts[PART_FINDINGS] = hash_with(hash_bytes(findings->language), findings->diagnostics);
    for (size_t i = 0; i < findings->entries.count; i++) {
        Entry entry = findings_entry(findings, i);
        Definition definition;
        while (entry_next_definition(&entry, &definition)) {
            if (!(definition.flags & XREF_SYNONYM))
                page.parts[PART_FINDINGS] += shown_definition(&definition);
        }
        Reference reference;
        for (; entry_next_reference(&entry, &reference); work->references_resolved++)
            add_shown_links(snapshot, file, &reference, &page);
    }
    add_shares(&page, shares_of_inputs(&snapshot->scratch, findings));
    return page;
}

void compare_reread(Comparison *comparison, const Change *change)
{
    PageChange *page = comparison_page(comparison, change->path);
    if (!page || !page->existed || !page->exists || page->delta.parts[PART_BYTES] != 0)
        return;
    PageDelta before = shown_page(&comparison->sides[BEFORE], change->id, comparison->work);
    page->is_reread = true;
    page->shown = shown_page(&comparison->sides[AFTER], change->id, comparison->work);
    delta_subtract(&page->shown, &before);
    page->shown.parts[PART_BACKLINKS] = page->delta.parts[PART_BACKLINKS];
}
