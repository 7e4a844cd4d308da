#include "resolve/embed.h"

#include "base/span.h"
#include "findings/builder.h"
#include "findings/signature.h"
#include "resolve/doxygen.h"
#include "resolve/exports.h"

/* Scopes within scopes, or tables of contents within each other. */
enum { DEEPEST_NESTING = 32 };

typedef struct {
    const MemberWalk *walk;
    const Rules *rules;
    Embed embed;
    Map entered; /* the scopes whose members are printed already */
    Map copied;  /* the comments that the symbol being printed has copied already */
    const IndexedFile *only_file; /* whose contents are being printed, or NULL */
} Printer;

static bool is_doxygen(const Printer *printer)
{
    return printer->rules->shows & XREF_SHOWS_AS_DOXYGEN;
}

static const Candidate *first_with_comment(CandidateList candidates)
{
    for (size_t i = 0; i < candidates.count; i++) {
        if (has_comment(candidates.items[i]))
            return candidates.items[i];
    }
    return NULL;
}

/* ---- A symbol's overloads and declarations --------------------------------------------------- */

static bool is_printed_with(const Candidate *other, const Candidate *target, Slice signature)
{
    bool is_elsewhere = other->file != target->file;
    return other->definition.space == target->definition.space && !has_flag(other, XREF_ALIAS) &&
           !(signature.length > 0 &&
             signatures_differ(other->definition.signature, target->definition.signature)) &&
           !(is_elsewhere &&
             (has_flag(other, NOT_PUBLIC) || has_flag(target, NOT_PUBLIC) ||
              !has_flag(other, XREF_DECLARATION) ||
              !slice_equal(other->file->findings.realm, target->file->findings.realm)));
}

/* With a `signature` the embed names one overload, and otherwise all. */
static CandidateList with_declarations(const MemberWalk *walk, const Candidate *target,
                                       Slice signature)
{
    StoredSymbol *symbol = symbol_defined_by(walk->snapshot, target);
    walk_note(walk, (Step){symbol->key, ASPECT_STRUCTURE, {target->file->id, LOOK_AT_ALL}});
    CandidateList all = has_flag(target, NOT_PUBLIC)
                            ? candidates_in_file(walk->snapshot, symbol, target->file->id)
                            : all_candidates(walk->snapshot, symbol);
    CandidateList printed = {0};
    for (size_t i = 0; i < all.count; i++) {
        if (!is_printed_with(all.items[i], target, signature))
            continue;
        walk_note_file(walk, all.items[i]->file);
        ARRAY_PUSH(walk->arena, &printed, all.items[i]);
    }
    return printed;
}

/* The definition that has the members and the bases, if the symbol is a scope. */
static const Candidate *scope_among(CandidateList candidates)
{
    const Candidate *scope = NULL;
    for (size_t i = 0; i < candidates.count; i++) {
        const Candidate *candidate = candidates.items[i];
        if ((has_flag(candidate, XREF_SCOPE | XREF_REOPENED) || is_file(candidate) ||
             is_group(candidate)) &&
            (!scope || has_flag(scope, XREF_DECLARATION)))
            scope = candidate;
    }
    return scope;
}

/* ---- Members by name ------------------------------------------------------------------------- */

/* From an identifier and a space to a CandidateList, in the order in which each first appears. */
static Map group_members(const MemberWalk *walk, CandidateList members)
{
    Map groups = map_on(walk->arena);
    for (size_t i = 0; i < members.count; i++) {
        const Definition *definition = &members.items[i]->definition;
        uint64_t key = hash_with(definition->space, definition->identifier);
        MapEntry *group = map_add(&groups, MAP_KEY(key));
        if (group && (group->pointer || (group->pointer = ARENA_NEW(walk->arena, CandidateList))))
            ARRAY_PUSH(walk->arena, (CandidateList *)group->pointer, members.items[i]);
    }
    return walk->arena->failed ? map_on(walk->arena) : groups;
}

/* A scope and what it inherits, read when first needed. */
typedef struct {
    const Candidate *scope;
    bool is_read;
    Map inherited; /* grouped, nearest ancestor first */
} Lineage;

static const Map *inherited_members(const MemberWalk *walk, Lineage *lineage)
{
    if (lineage->is_read)
        return &lineage->inherited;
    CandidateList all = {0};
    CandidateList ancestors = lineage->scope ? ancestors_of(walk, lineage->scope) : all;
    for (size_t i = 0; i < ancestors.count; i++) {
        CandidateList members = members_of(walk, ancestors.items[i]);
        for (size_t j = 0; j < members.count; j++)
            ARRAY_PUSH(walk->arena, &all, members.items[j]);
    }
    lineage->inherited = group_members(walk, all);
    lineage->is_read = true;
    return &lineage->inherited;
}

/* Generators give an undocumented method the comment of the one that it overrides, and an
 * undocumented class that of its base. */
static const Candidate *inherited_comment(const MemberWalk *walk, CandidateList candidates,
                                          Lineage *owner)
{
    if (first_with_comment(candidates))
        return NULL;
    const Candidate *scope = scope_among(candidates);
    const Candidate *found = scope ? first_with_comment(ancestors_of(walk, scope)) : NULL;
    if (!scope) {
        const Definition *own = &candidates.items[0]->definition;
        uint64_t key = hash_with(own->space, own->identifier);
        const MapEntry *group = map_find(inherited_members(walk, owner), MAP_KEY(key));
        found = group ? first_with_comment(*(const CandidateList *)group->pointer) : NULL;
    }
    if (found)
        walk_note_file(walk, found->file);
    return found;
}

/* ---- Links in what is printed ---------------------------------------------------------------- */

static void print_links(Printer *printer, const Candidate *candidate, bool with_prototype);

static void print_copied_comment(Printer *printer, PrintedLink link)
{
    const MemberWalk *walk = printer->walk;
    Candidate target = link.outcome.target;
    CandidateList sources = doxygen_definitions(walk, &target, EMPTY_SLICE);
    for (size_t i = 0; i < sources.count && printer->copied.entries.count < DEEPEST_NESTING; i++) {
        uint64_t comment = sources.items[i]->definition.comment;
        MapEntry *entry = comment ? map_add(&printer->copied, MAP_KEY(comment)) : NULL;
        if (!entry || entry->number++ > 0)
            continue;
        link.outcome.target = *sources.items[i];
        ARRAY_PUSH(walk->arena, &printer->embed.links, link);
        print_links(printer, sources.items[i], false);
    }
}

static void print_link(Printer *printer, const IndexedFile *file, const Reference *reference)
{
    Rules rules = reference_rules(&file->findings, reference);
    PrintedLink link = {printer->embed.symbols.count - 1,
                        hash_with(hash_bytes(rules.qualifier), reference->identifier), rules.shows,
                        walk_resolve(printer->walk, file, reference)};
    if (link.outcome.target.file && is_doxygen(printer) && is_embed(&rules))
        print_copied_comment(printer, link);
    else if (link.outcome.target.file)
        ARRAY_PUSH(printer->walk->arena, &printer->embed.links, link);
}

static void print_subclasses(Printer *printer, const Candidate *base)
{
    CandidateList subclasses = subclasses_of(printer->walk, base);
    for (size_t i = 0; i < subclasses.count; i++)
        ARRAY_PUSH(printer->walk->arena, &printer->embed.links,
                   (PrintedLink){printer->embed.symbols.count - 1,
                                 .outcome.target = *subclasses.items[i]});
}

/* A prototype may start above the line of its name. */
static bool occurs_within(const Candidate *candidate, const Reference *reference)
{
    enum { LINES_ABOVE = 2 };
    const Definition *definition = &candidate->definition;
    Occurrence occurrence = reference_occurrences(&candidate->file->findings, reference);
    while (occurrence_next(&occurrence) && occurrence.span.line <= definition->last_line) {
        if (occurrence.span.line + LINES_ABOVE >= definition->span.line)
            return true;
    }
    return false;
}

static void print_types_named(Printer *printer, const Candidate *candidate, Slice word)
{
    Entry entry = findings_find(&candidate->file->findings, word);
    Reference reference;
    while (entry_next_reference(&entry, &reference)) {
        XrefType type = reference_type(&reference);
        if ((type == XREF_USE || type == XREF_BASE) && occurs_within(candidate, &reference) &&
            reference_rules(entry.findings, &reference).order != XREF_BY_NAME)
            print_link(printer, candidate->file, &reference);
    }
}

static void print_links(Printer *printer, const Candidate *candidate, bool with_prototype)
{
    ReferenceArray links = doc_links_of(printer->walk->snapshot, candidate);
    for (size_t i = 0; i < links.count; i++)
        print_link(printer, candidate->file, &links.items[i]);
    Slice rest = candidate->definition.prototype;
    for (Slice word; with_prototype && slice_next_word(&rest, &word);)
        print_types_named(printer, candidate, word);
}

/* ---- Printing -------------------------------------------------------------------------------- */

static void print_members(Printer *printer, const Candidate *scope, unsigned depth);

static void print_symbol(Printer *printer, PrintedSymbol symbol)
{
    Arena *arena = printer->walk->arena;
    unsigned shows = printer->rules->shows;
    ARRAY_PUSH(arena, &printer->embed.symbols, symbol);
    if (arena->failed)
        return;
    printer->copied = map_on(arena);
    for (size_t i = 0; i < symbol.candidates.count; i++)
        print_links(printer, symbol.candidates.items[i], true);
    if (symbol.documented_by)
        print_links(printer, symbol.documented_by, false);

    const Candidate *scope = scope_among(symbol.candidates);
    if (scope && is_doxygen(printer))
        print_subclasses(printer, scope);
    unsigned wanted = symbol.depth == 0 ? XREF_SHOWS_MEMBERS : XREF_SHOWS_NESTED;
    if (scope && (shows & wanted) && symbol.depth < DEEPEST_NESTING)
        print_members(printer, scope, symbol.depth + 1);
}

/* A method that is defined outside its class does not say how visible it is; its declaration does.
 */
static bool is_shown_for_visibility(CandidateList overloads, unsigned shows)
{
    bool is_known = false;
    for (size_t i = 0; i < overloads.count; i++) {
        XrefVisibility visibility = overloads.items[i]->definition.visibility;
        if (visibility == XREF_VISIBLE_PUBLIC ||
            (visibility == XREF_VISIBLE_PROTECTED && (shows & XREF_SHOWS_PROTECTED)) ||
            (visibility == XREF_VISIBLE_PRIVATE && (shows & XREF_SHOWS_PRIVATE)))
            return true;
        is_known |= visibility != XREF_VISIBLE_UNKNOWN;
    }
    return !is_known;
}

static bool has_documented_member(const MemberWalk *walk, const Candidate *scope, unsigned depth)
{
    if (!scope || depth >= DEEPEST_NESTING)
        return false;
    CandidateList members = members_of(walk, scope);
    bool is_found = first_with_comment(members) != NULL;
    for (size_t i = 0; i < members.count && !is_found; i++) {
        is_found = has_flag(members.items[i], XREF_SCOPE) &&
                   has_documented_member(walk, members.items[i], depth + 1);
    }
    return is_found;
}

static bool is_documented(const Printer *printer, const PrintedSymbol *member)
{
    return member->documented_by || first_with_comment(member->candidates) ||
           ((printer->rules->shows & XREF_SHOWS_BARE_SCOPES) &&
            has_documented_member(printer->walk, scope_among(member->candidates), member->depth));
}

static void offer_member(Printer *printer, Lineage *owner, Slice patterns, PrintedSymbol member)
{
    const Rules *rules = printer->rules;
    if (member.candidates.count == 0)
        return;
    const Candidate *first = member.candidates.items[0];
    if (rules->member_spaces && !(rules->member_spaces & XREF_SPACE_BIT(first->definition.space)))
        return;
    bool is_certain = is_doxygen(printer) && doxygen_always_prints(owner->scope, first);
    Verdict verdict = is_certain
                          ? OFFERED_ALWAYS
                          : patterns_verdict(printer->walk->arena, patterns, member.identifier);
    if (verdict == WITHHELD ||
        (!is_certain && !is_shown_for_visibility(member.candidates, rules->shows)))
        return;
    if (is_doxygen(printer)) {
        member.candidates = doxygen_definitions(printer->walk, first, EMPTY_SLICE);
        if (scope_among(member.candidates))
            verdict = OFFERED_ALWAYS;
    }
    if (member.candidates.count == 0)
        return;
    member.documented_by = inherited_comment(printer->walk, member.candidates, owner);
    if (verdict == OFFERED_ALWAYS || is_documented(printer, &member))
        print_symbol(printer, member);
}

/* A module's `__all__` can list what it only imports, even through `*`. */
static void print_exports(Printer *printer, Lineage *owner, Map *printed, unsigned depth)
{
    const MemberWalk *walk = printer->walk;
    const Candidate *scope = owner->scope;
    Name scope_name = definition_name(walk->arena, &scope->definition);
    Slice identifier;
    for (Slice rest = scope->definition.exports; slice_next(&rest, '\0', &identifier);) {
        if (!is_plain_pattern(identifier) || map_find(printed, identifier))
            continue;
        map_add(printed, identifier);
        Buffer rules = buffer_on(walk->arena);
        encode_rules(&rules,
                     &(XrefReference){.name = name_join(walk->arena, scope_name, identifier),
                                      .type = XREF_USE,
                                      .order = XREF_ABSOLUTE,
                                      .spaces = XREF_ALL_SPACES});
        Reference reference = {identifier, .rules = buffer_slice(&rules)};
        Candidate target = walk_resolve(walk, scope->file, &reference).target;
        if (target.file)
            offer_member(printer, owner, printer->rules->members,
                         (PrintedSymbol){with_declarations(walk, &target, EMPTY_SLICE), NULL,
                                         identifier, depth});
    }
}

/* An import is printed as what it leads to, if at all. A local is never printed. */
static CandidateList printable(const Printer *printer, CandidateList group)
{
    const MemberWalk *walk = printer->walk;
    CandidateList own = {0};
    for (size_t i = 0; i < group.count; i++) {
        if (!has_flag(group.items[i], XREF_ALIAS | XREF_LOCAL))
            ARRAY_PUSH(walk->arena, &own, group.items[i]);
    }
    const Candidate *alias = group.items[0];
    Slice routes = alias->definition.routes;
    Reference route;
    if (own.count > 0 || !(printer->rules->shows & XREF_SHOWS_IMPORTED) ||
        !has_flag(alias, XREF_ALIAS) ||
        !findings_next_route(&alias->file->findings, &routes, &route))
        return own;
    Candidate origin = walk_resolve(walk, alias->file, &route).target;
    return origin.file
               ? with_declarations(walk, &origin,
                                   reference_rules(&alias->file->findings, &route).signature)
               : own;
}

/* Of members that several ancestors have, only the nearest ancestor's are printed. */
static CandidateList of_first_scope(Arena *arena, CandidateList group)
{
    CandidateList nearest = {0};
    for (size_t i = 0; i < group.count; i++) {
        if (slice_equal(group.items[i]->definition.qualifier, group.items[0]->definition.qualifier))
            ARRAY_PUSH(arena, &nearest, group.items[i]);
    }
    return nearest;
}

static void print_inherited(Printer *printer, Lineage *owner, const Map *hidden, unsigned depth)
{
    const Map *groups = inherited_members(printer->walk, owner);
    for (size_t i = 0; i < groups->entries.count; i++) {
        CandidateList group = of_first_scope(printer->walk->arena,
                                             *(CandidateList *)groups->entries.items[i].pointer);
        Slice identifier = group.count ? group.items[0]->definition.identifier : EMPTY_SLICE;
        if (group.count > 0 && !map_find(hidden, identifier))
            offer_member(printer, owner, printer->rules->inherited,
                         (PrintedSymbol){printable(printer, group), NULL, identifier, depth});
    }
}

/* Doxygen prints with a file only that file's share of a namespace. */
static CandidateList members_to_print(const Printer *printer, const Candidate *scope)
{
    CandidateList members = members_of(printer->walk, scope);
    if (!printer->only_file || !has_flag(scope, XREF_REOPENED))
        return members;
    CandidateList own = {0};
    for (size_t i = 0; i < members.count; i++) {
        if (members.items[i]->file == printer->only_file)
            ARRAY_PUSH(printer->walk->arena, &own, members.items[i]);
    }
    return own;
}

static bool is_left_out_of_exports(const Printer *printer, const Candidate *scope,
                                   const Candidate *member)
{
    Slice exports = scope->definition.exports;
    return (printer->rules->flags & XREF_EXPORTED) && exports.length > 0 &&
           is_plain_pattern(name_last(exports)) &&
           patterns_verdict(printer->walk->arena, exports, member->definition.identifier) ==
               WITHHELD;
}

static void print_members(Printer *printer, const Candidate *scope, unsigned depth)
{
    const MemberWalk *walk = printer->walk;
    const IndexedFile *outer_file = printer->only_file;
    uint64_t key = hash_with((outer_file ? outer_file : scope->file)->id,
                             definition_name(walk->arena, &scope->definition));
    MapEntry *entered = map_add(&printer->entered, MAP_KEY(key));
    if (!entered || entered->number++ > 0)
        return;
    if (is_doxygen(printer) && is_file(scope))
        printer->only_file = scope->file;
    Lineage owner = {.scope = scope};
    Map own = map_on(walk->arena);
    Map groups = group_members(walk, members_to_print(printer, scope));
    for (size_t i = 0; i < groups.entries.count; i++) {
        CandidateList group = *(CandidateList *)groups.entries.items[i].pointer;
        if (is_left_out_of_exports(printer, scope, group.items[0]))
            continue;
        PrintedSymbol member = {printable(printer, group), NULL,
                                group.items[0]->definition.identifier, depth};
        if (member.candidates.count > 0)
            map_add(&own, member.identifier);
        offer_member(printer, &owner, printer->rules->members, member);
    }
    print_exports(printer, &owner, &own, depth);
    if (printer->rules->inherited.length > 0)
        print_inherited(printer, &owner, &own, depth);
    printer->only_file = outer_file;
}

Embed embed_of(const MemberWalk *walk, const Rules *rules, const Candidate *target)
{
    Printer printer = {walk, rules, .entered = map_on(walk->arena)};
    PrintedSymbol symbol = {is_doxygen(&printer)
                                ? doxygen_definitions(walk, target, rules->signature)
                                : with_declarations(walk, target, rules->signature),
                            .identifier = target->definition.identifier};
    if (symbol.candidates.count == 0)
        return printer.embed;
    StoredSymbol *around = snapshot_symbol(walk->snapshot, target->definition.qualifier);
    Lineage owner = {.scope =
                         scope_among(candidates_in_file(walk->snapshot, around, target->file->id))};
    symbol.documented_by = inherited_comment(walk, symbol.candidates, &owner);
    print_symbol(&printer, symbol);
    return printer.embed;
}

/* ---- What a class inherits ------------------------------------------------------------------- */

/* The identifiers that every class which names this base defines for itself. */
static Map overridden_in(const MemberWalk *walk, const IndexedFile *file, const Reference *base)
{
    Map hidden = map_on(walk->arena);
    Occurrence occurrence = reference_occurrences(&file->findings, base);
    if (!occurrence_next(&occurrence))
        return hidden;
    Candidate class = {file,
                       {.qualifier = name_parent(occurrence.enclosing),
                        .identifier = name_last(occurrence.enclosing),
                        .flags = XREF_PRIVATE}};
    if (occurrence_next(&occurrence))
        return hidden; /* several classes have it, and may not all override the same */
    StepArray unwanted = {0};
    CandidateList members =
        members_of(&(MemberWalk){walk->snapshot, walk->arena, &unwanted, walk->purpose}, &class);
    for (size_t i = 0; i < members.count; i++) {
        if (has_comment(members.items[i]))
            map_add(&hidden, members.items[i]->definition.identifier);
    }
    return hidden;
}

Embed inheritance_of(const MemberWalk *walk, const IndexedFile *file, const Reference *reference,
                     const Candidate *parent, bool wants_members)
{
    CandidateList line = {0};
    CandidateList ancestors = ancestors_of(walk, parent);
    walk_note_file(walk, file);
    for (size_t i = 0; i <= ancestors.count; i++) {
        const Candidate *scope = i == 0 ? parent : ancestors.items[i - 1];
        CandidateList members = wants_members ? members_of(walk, scope) : (CandidateList){0};
        if (!wants_members)
            member_files(walk, scope);
        for (size_t j = 0; j < members.count; j++) {
            if (!has_flag(members.items[j], XREF_LOCAL) &&
                members.items[j]->definition.visibility != XREF_VISIBLE_PRIVATE)
                ARRAY_PUSH(walk->arena, &line, members.items[j]);
        }
    }
    Embed embed = {0};
    Map hidden = wants_members ? overridden_in(walk, file, reference) : map_on(walk->arena);
    Map groups = group_members(walk, line);
    for (size_t i = 0; i < groups.entries.count; i++) {
        CandidateList all = *(CandidateList *)groups.entries.items[i].pointer;
        PrintedSymbol member = {of_first_scope(walk->arena, all), first_with_comment(all),
                                all.items[0]->definition.identifier, 1};
        if (member.candidates.count > 0 && !map_find(&hidden, member.identifier))
            ARRAY_PUSH(walk->arena, &embed.symbols, member);
    }
    return embed;
}
