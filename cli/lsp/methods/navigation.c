/* From a place to its symbol's definitions, declarations and references. */
#include "base/arity.h"
#include "base/span.h"
#include "lsp/methods/methods.h"

enum {
    ALL_LINKS = (1U << XREF_TYPE_COUNT) - 1,
    ALL_SYMBOLS = XREF_KIND_DEFINITION | XREF_KIND_DECLARATION,
};

enum { HIGHLIGHT_TEXT = 1, HIGHLIGHT_READ, HIGHLIGHT_WRITE };

static XrefStatus ask_occurrences(Request *request, unsigned kinds, Answers *answers)
{
    return ask_index(request, (XrefQuery){XREF_QUERY_OCCURRENCES, .kinds = kinds}, answers);
}

typedef struct {
    const XrefLink *link;     /* the first there that has a target, or NULL */
    const XrefSymbol *symbol; /* its target, or else what is defined there, or NULL */
} Subject;

static XrefStatus find_subject(Request *request, Subject *subject)
{
    Answers here = {0};
    TRY(ask_index(request, (XrefQuery){.kind = XREF_QUERY_AT}, &here));
    *subject = (Subject){.symbol = here.symbols.items};
    for (size_t i = here.links.count; i-- > 0;) {
        if (here.links.items[i].target)
            *subject = (Subject){&here.links.items[i], here.links.items[i].target};
    }
    return XREF_OK;
}

/* xref counts a call's arguments but does not type them, so it may mean several overloads. */
static bool may_mean_overloads(Subject subject)
{
    return subject.link && subject.link->type == XREF_CALL && subject.symbol->signature.length > 0;
}

static SymbolArray keep_symbols(Request *request, const SymbolArray *all, bool are_declarations,
                                const XrefSymbol *same_signature)
{
    SymbolArray kept = {0};
    for (size_t i = 0; i < all->count; i++) {
        if (all->items[i].is_declaration == are_declarations &&
            (!same_signature || slice_equal(all->items[i].signature, same_signature->signature)))
            ARRAY_PUSH(&request->arena, &kept, all->items[i]);
    }
    return kept;
}

/* Finds the subject's definitions or, with `prefers_declarations`, its declarations. It keeps only
 * the subject's own overload if that is among them, and falls back to the other sort if there are
 * none. */
static XrefStatus find_same_symbol(Request *request, Subject subject, bool prefers_declarations,
                                   SymbolArray *found)
{
    Answers kin = {0};
    TRY(ask_occurrences(request, ALL_SYMBOLS, &kin));
    const XrefSymbol *overload = may_mean_overloads(subject) ? NULL : subject.symbol;
    *found = keep_symbols(request, &kin.symbols, prefers_declarations, overload);
    if (found->count == 0)
        *found = keep_symbols(request, &kin.symbols, prefers_declarations, NULL);
    if (found->count == 0)
        *found = kin.symbols;
    return XREF_OK;
}

static bool is_rival_overload(const XrefSymbol *other, const XrefSymbol *target)
{
    return !slice_equal(other->signature, target->signature) &&
           slice_equal(other->file, target->file) &&
           (!target->arity.is_known || arities_meet(other->arity, target->arity));
}

XrefStatus find_definitions(Request *request, SymbolArray *found)
{
    Subject subject;
    TRY(find_subject(request, &subject));
    if (!subject.link &&
        (!subject.symbol || subject.symbol->is_declaration || subject.symbol->is_alias))
        return find_same_symbol(request, subject, false, found);

    ARRAY_PUSH(&request->arena, found, *subject.symbol);
    SymbolArray kin = {0};
    if (may_mean_overloads(subject))
        TRY(find_same_symbol(request, subject, false, &kin));
    for (size_t i = 0; i < kin.count; i++) {
        if (is_rival_overload(&kin.items[i], subject.symbol))
            ARRAY_PUSH(&request->arena, found, kin.items[i]);
    }
    return XREF_OK;
}

static XrefStatus write_symbol_locations(Request *request, const SymbolArray *symbols)
{
    begin_list(request->writer, NULL);
    for (size_t i = 0; i < symbols->count; i++)
        write_location(request, NULL, symbols->items[i].file, symbols->items[i].span);
    request->writer->end_array(request->writer);
    return XREF_OK;
}

XrefStatus answer_definition(Request *request)
{
    SymbolArray found = {0};
    TRY(find_definitions(request, &found));
    return write_symbol_locations(request, &found);
}

XrefStatus answer_declaration(Request *request)
{
    Subject subject;
    SymbolArray found = {0};
    TRY(find_subject(request, &subject));
    TRY(find_same_symbol(request, subject, true, &found));
    return write_symbol_locations(request, &found);
}

typedef struct {
    Slice file;
    XrefSpan span;
    unsigned highlight;
} Place;

typedef ARRAY(Place) PlaceArray;

static int place_order(const void *left_place, const void *right_place)
{
    const Place *left = left_place;
    const Place *right = right_place;
    int order = slice_compare(left->file, right->file);
    return order ? order : span_order(left->span, right->span);
}

/* In order, and each once: an import is both a link and a definition. */
static PlaceArray places_of(Arena *arena, const Answers *answers)
{
    PlaceArray places = {0};
    for (size_t i = 0; i < answers->symbols.count; i++) {
        const XrefSymbol *symbol = &answers->symbols.items[i];
        ARRAY_PUSH(arena, &places, (Place){symbol->file, symbol->span, HIGHLIGHT_TEXT});
    }
    for (size_t i = 0; i < answers->links.count; i++) {
        const XrefLink *link = &answers->links.items[i];
        ARRAY_PUSH(arena, &places,
                   (Place){link->file, link->span,
                           link->type == XREF_ASSIGN ? HIGHLIGHT_WRITE : HIGHLIGHT_READ});
    }
    ARRAY_SORT(&places, place_order);
    size_t kept = 0;
    for (size_t i = 0; i < places.count; i++) {
        if (kept == 0 || place_order(&places.items[kept - 1], &places.items[i]) != 0)
            places.items[kept++] = places.items[i];
        else if (places.items[i].highlight > places.items[kept - 1].highlight)
            places.items[kept - 1] = places.items[i];
    }
    places.count = kept;
    return places;
}

XrefStatus answer_references(Request *request)
{
    bool wants_symbols = flag_at(request->parameters, "context.includeDeclaration");
    Answers answers = {0};
    TRY(ask_occurrences(request, ALL_LINKS | (wants_symbols ? ALL_SYMBOLS : 0), &answers));
    PlaceArray places = places_of(&request->arena, &answers);
    begin_list(request->writer, NULL);
    for (size_t i = 0; i < places.count; i++)
        write_location(request, NULL, places.items[i].file, places.items[i].span);
    request->writer->end_array(request->writer);
    return XREF_OK;
}

XrefStatus answer_highlight(Request *request)
{
    XrefQuery query = {XREF_QUERY_OCCURRENCES, .files = &request->path, .file_count = 1,
                       .kinds = ALL_LINKS | ALL_SYMBOLS};
    Answers answers = {0};
    TRY(ask_index(request, query, &answers));
    PlaceArray places = places_of(&request->arena, &answers);
    XrefWriter *writer = request->writer;
    begin_list(writer, NULL);
    for (size_t i = 0; i < places.count; i++) {
        begin_object(writer, NULL);
        write_range_field(request, "range", request->path, places.items[i].span, 0);
        write_number_field(writer, "kind", places.items[i].highlight);
        writer->end_map(writer);
    }
    writer->end_array(writer);
    return XREF_OK;
}
