#include "consumer/shown.h"

#include "base/path.h"
#include "resolve/doxygen.h"

static TupleArray describers_of(Snapshot *snapshot, const Candidate *target)
{
    Key key = key_of_candidate(target);
    return snapshot_find(snapshot, SET_DESCRIBERS, keys_between(key, key), &snapshot->scratch);
}

/* Stands for the pages that describe the target. If none does, its own file's page has to do. */
static uint64_t address_of(Snapshot *snapshot, const Candidate *target)
{
    TupleArray describers = describers_of(snapshot, target);
    bool spells_parameters = false;
    uint64_t address = describers.count ? 0 : hash_bytes(target->file->path);
    for (size_t i = 0; i < describers.count; i++) {
        if (i == 0 || describers.items[i].item != describers.items[i - 1].item)
            address += hash_bytes(snapshot_file(snapshot, (FileId)describers.items[i].item)->path);
        spells_parameters |= (describers.items[i].detail & DESCRIBER_IS_DOXYGEN) != 0;
    }
    return address + (spells_parameters ? doxygen_parameters_hash(&target->definition) : 0);
}

static PageDelta target_hashes(uint64_t link, const TargetView *target, unsigned shows,
                               uint64_t address)
{
    PageDelta delta = {0};
    uint64_t named = hash_with(link, target->symbol);
    uint64_t shown = hash_with_number(hash_with(named, target->file), target->kind);
    shown = hash_with_number(shown, target->prototype);
    delta.parts[PART_TOOLTIPS] = hash_with_number(shown, target->summary);
    delta.parts[PART_LINES] = hash_with_number(link, target->line);
    delta.parts[PART_DOCS] = hash_with_number(link, target->comment);
    delta.parts[PART_ADDRESSES] = hash_with_number(hash_with_number(named, address),
                                                   shows & XREF_SHOWS_TITLE ? target->summary : 0);
    return delta;
}

static Cause own_share(Snapshot *snapshot, Arena *arena, const WholeLink *link, uint64_t link_key)
{
    const Candidate *target = &link->outcome.target;
    Cause share = {link_key, link->reference.identifier,
                   .before = view_target(arena, &link->outcome)};
    if (!outcome_is_link(&link->outcome, &link->rules))
        return share;
    if (target->file) {
        uint64_t address = has_address(&link->rules) ? address_of(snapshot, target)
                                                     : hash_bytes(target->file->path);
        share.delta = target_hashes(link_key, &share.before, link->rules.shows, address);
    } else if (link->outcome.is_ambiguous && (link->rules.flags & XREF_TENTATIVE)) {
        /* It has no target, but were it not ambiguous it would be no link at all. */
        share.delta.parts[PART_TOOLTIPS] = link_key;
    }
    return share;
}

/* ---- Embeds ---------------------------------------------------------------------------------- */

static uint64_t with_definition(uint64_t hash, const Definition *definition, unsigned shows)
{
    hash = hash_with(hash_with(hash, definition->kind), definition->summary);
    hash = hash_with(hash_with(hash, definition->qualifier), definition->prototype);
    hash =
        hash_with_number(hash_with_number(hash, definition->declaration), definition->visibility);
    if (shows & XREF_SHOWS_DEFINITION)
        hash = hash_with_number(hash, definition->comment);
    if (shows & XREF_SHOWS_SOURCE)
        hash = hash_with_number(hash, definition->source);
    return hash;
}

/* Doxygen's anchors have the name of the header, and it prints no line numbers. */
static uint64_t with_place(uint64_t hash, const Candidate *candidate, size_t count, unsigned shows)
{
    if (shows & XREF_SHOWS_AS_DOXYGEN) {
        bool is_home = count == 1 || has_flag(candidate, XREF_DECLARATION);
        return is_home && !has_flag(candidate, XREF_REOPENED)
                   ? hash_with(hash, path_name(candidate->file->path))
                   : hash;
    }
    return shows & XREF_SHOWS_SOURCE
               ? hash_with(hash_with_number(hash, candidate->definition.span.line),
                           candidate->file->path)
               : hash;
}

static uint64_t with_import(uint64_t hash, const Findings *findings, Slice identifier)
{
    Entry entry = findings_find(findings, identifier);
    Definition alias;
    Reference route;
    while (entry_next_definition(&entry, &alias)) {
        if ((alias.flags & (XREF_ALIAS | XREF_LOCAL)) == XREF_ALIAS &&
            findings_next_route(findings, &alias.routes, &route))
            hash = hash_with(hash_with(hash, reference_rules(findings, &route).qualifier),
                             route.identifier);
    }
    return hash;
}

/* A generator shows `Sequence` in a prototype as `typing.Sequence`, so the page depends on the
 * import even if that leads out of the tree. */
static uint64_t with_imports(uint64_t hash, const Candidate *candidate)
{
    Slice word;
    for (Slice rest = candidate->definition.prototype; slice_next_word(&rest, &word);)
        hash = with_import(hash, &candidate->file->findings, word);
    return hash;
}

static uint64_t printed_hash(uint64_t hash, const PrintedSymbol *symbol, unsigned shows)
{
    for (size_t i = 0; i < symbol->candidates.count; i++) {
        const Candidate *candidate = symbol->candidates.items[i];
        hash = with_definition(hash, &candidate->definition, shows);
        hash = with_place(hash, candidate, symbol->candidates.count, shows);
        hash = with_imports(hash, candidate);
    }
    const Candidate *inherited = symbol->documented_by;
    if (inherited)
        hash = hash_with_number(hash_with(hash, inherited->definition.summary),
                                shows & XREF_SHOWS_DEFINITION ? inherited->definition.comment : 0);
    return hash;
}

/* An edit shows where the comment is, which for C is in the header. */
static const Candidate *most_telling(const PrintedSymbol *symbol)
{
    for (size_t i = 0; i < symbol->candidates.count; i++) {
        if (symbol->candidates.items[i]->definition.comment != 0)
            return symbol->candidates.items[i];
    }
    return symbol->documented_by ? symbol->documented_by : symbol->candidates.items[0];
}

static void add_symbol_shares(Arena *arena, const WholeLink *link, const Embed *embed,
                              PagePart part, CauseArray *shares)
{
    uint64_t link_key = shares->items[0].key;
    unsigned shows = part == PART_EMBEDS ? link->rules.shows : XREF_SHOWS_DEFINITION;
    Slice text = reference_text(arena, &link->reference, &link->rules);
    uint64_t order = 0;
    for (size_t i = 0; i < embed->symbols.count; i++) {
        const PrintedSymbol *symbol = &embed->symbols.items[i];
        const Definition *definition = &symbol->candidates.items[0]->definition;
        Cause share = {.subject = text,
                       .kind = part == PART_EMBEDS ? CAUSE_EMBED : CAUSE_INHERITED};
        share.before.symbol = definition_symbol(arena, definition);
        share.before.file = most_telling(symbol)->file->path;
        share.key = hash_with(hash_with(link_key + definition->space, share.before.symbol),
                              symbol->identifier);
        share.delta.parts[part] = printed_hash(share.key, symbol, shows);
        order = hash_with_number(hash_with_number(order, share.key), symbol->depth);
        ARRAY_PUSH(arena, shares, share);
    }
    if (embed->symbols.count > 1)
        ARRAY_PUSH(arena, shares, (Cause){~link_key + part, text, .kind = CAUSE_ORDER});
    if (embed->symbols.count > 1 && !arena->failed)
        shares->items[shares->count - 1].delta.parts[part] = order;
}

/* Doxygen resolves its links before the page is read, so they are a part of what is embedded. */
static uint64_t doxygen_link_hash(Snapshot *snapshot, const PrintedLink *link, uint64_t hash)
{
    const Candidate *target = &link->outcome.target;
    const Definition *definition = &target->definition;
    hash = hash_with(hash_with(hash, definition->qualifier), definition->identifier);
    if (link->shows & XREF_SHOWS_DEFINITION)
        return hash_with_number(hash, definition->comment);
    if (definition->space == XREF_SPACE_TOPIC)
        return hash_with(hash, definition->summary);
    if (describers_of(snapshot, target).count == 0)
        return hash;
    /* The anchor of a class has just its name. */
    return word_is_among(definition->kind, "class struct union namespace")
               ? hash_with(hash, definition->kind)
               : hash_with(hash_with(hash, definition->prototype), path_name(target->file->path));
}

/* A name that one symbol's text has several times counts once: the text's own hash has the rest. */
static void add_inner_links(Snapshot *snapshot, Arena *arena, const WholeLink *whole, Cause *shares)
{
    const Embed *embed = &whole->embed;
    Map seen = map_on(arena);
    for (size_t i = 0; i < embed->links.count; i++) {
        const PrintedLink *link = &embed->links.items[i];
        Cause *share = &shares[link->symbol];
        TargetView view = view_target(arena, &link->outcome);
        PageDelta delta = target_hashes(hash_with_number(share->key, link->hash), &view,
                                        link->shows, address_of(snapshot, &link->outcome.target));
        if (whole->rules.shows & XREF_SHOWS_AS_DOXYGEN)
            delta.parts[PART_EMBEDS] = doxygen_link_hash(snapshot, link, share->key + link->hash);
        uint64_t key = delta.parts[PART_ADDRESSES] + delta.parts[PART_EMBEDS];
        MapEntry *entry = map_add(&seen, MAP_KEY(key));
        if (entry && entry->number++ == 0)
            delta_add(&share->delta, &delta);
    }
}

/* A page that the entry leads to in several ways has one share. */
static void add_listed_pages(Arena *arena, const WholeLink *link, uint64_t link_key,
                             CauseArray *shares)
{
    Map sums = map_on(arena);
    for (size_t i = 0; i < link->listed.count; i++) {
        MapEntry *sum = map_add(&sums, link->listed.items[i].path);
        if (sum)
            sum->number += link->listed.items[i].hash;
    }
    for (size_t i = 0; i < sums.entries.count; i++) {
        const MapEntry *sum = &sums.entries.items[i];
        Cause share = {hash_with(link_key, sum->key), sum->key, .kind = CAUSE_CONTENTS};
        share.delta.parts[PART_ADDRESSES] = hash_with_number(share.key, sum->number);
        ARRAY_PUSH(arena, shares, share);
    }
}

CauseArray shares_of_link(Snapshot *snapshot, Arena *arena, const WholeLink *link,
                          uint64_t link_key)
{
    CauseArray shares = {0};
    ARRAY_PUSH(arena, &shares, own_share(snapshot, arena, link, link_key));
    add_listed_pages(arena, link, link_key, &shares);
    if (arena->failed || link->embed.symbols.count + link->inherited.symbols.count == 0)
        return shares;
    add_symbol_shares(arena, link, &link->embed, PART_EMBEDS, &shares);
    if (!arena->failed)
        add_inner_links(snapshot, arena, link, shares.items + 1);
    add_symbol_shares(arena, link, &link->inherited, PART_INHERITED, &shares);
    return shares;
}

CauseArray shares_of_inputs(Arena *arena, const Findings *findings)
{
    CauseArray shares = {0};
    Decoder hashes = {findings->input_hashes, findings->damaged};
    Slice path;
    for (Slice rest = findings->inputs; slice_next(&rest, '\0', &path);) {
        Cause share = {hash_with(0, path), path, .kind = CAUSE_INPUT};
        share.delta.parts[PART_EMBEDS] = decode_hash(&hashes);
        ARRAY_PUSH(arena, &shares, share);
    }
    return shares;
}
