/* Spells symbols as Searchfox's clang plugin does. libclang gives only mangled names, and none for
 * what lies in a template, so the rest are put together here. */
#include <inttypes.h>

#include "base/hash.h"
#include "clang/helper/unit.h"

enum { DEEPEST_INSTANCE = 16 };

bool is_class(enum CXCursorKind kind)
{
    return kind == CXCursor_StructDecl || kind == CXCursor_UnionDecl ||
           kind == CXCursor_ClassDecl || kind == CXCursor_ClassTemplate ||
           kind == CXCursor_ClassTemplatePartialSpecialization;
}

bool is_function(enum CXCursorKind kind)
{
    return kind == CXCursor_FunctionDecl || kind == CXCursor_CXXMethod ||
           kind == CXCursor_Constructor || kind == CXCursor_Destructor ||
           kind == CXCursor_ConversionFunction || kind == CXCursor_FunctionTemplate;
}

static const char *sort_of(CXCursor cursor)
{
    enum CXCursorKind kind = cursor.kind == CXCursor_FunctionTemplate
                                 ? clang_getTemplateCursorKind(cursor)
                                 : cursor.kind;
    switch (kind) {
    case CXCursor_Constructor:
        return "constructor";
    case CXCursor_Destructor:
        return "destructor";
    case CXCursor_EnumDecl:
    case CXCursor_TypedefDecl:
    case CXCursor_TypeAliasDecl:
    case CXCursor_TypeAliasTemplateDecl:
        return "type";
    case CXCursor_FieldDecl:
        return "field";
    case CXCursor_EnumConstantDecl:
        return "enum constant";
    case CXCursor_VarDecl:
    case CXCursor_ParmDecl:
        return "variable";
    case CXCursor_Namespace:
    case CXCursor_NamespaceAlias:
        return "namespace";
    case CXCursor_MacroDefinition:
        return "macro";
    default:
        return is_class(kind) ? "type" : is_function(kind) ? "function" : NULL;
    }
}

/* ---- Templates ------------------------------------------------------------------------------- */

static bool is_written_at(CXCursor declaration, CXSourceLocation location)
{
    CXCursor forms[] = {declaration, clang_getCanonicalCursor(declaration),
                        clang_getCursorDefinition(declaration)};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        if (clang_equalLocations(location, clang_getCursorLocation(forms[i])))
            return true;
    }
    return false;
}

/* The template that the cursor is an instance of, or the cursor itself. An instance has the same
 * location as its template, while an explicit specialisation has its own and is kept apart. */
static CXCursor pattern_of(CXCursor cursor)
{
    CXSourceLocation location = clang_getCursorLocation(cursor);
    CXCursor pattern = cursor;
    CXCursor step = cursor;
    for (int depth = 0; depth < DEEPEST_INSTANCE; depth++) {
        step = clang_getSpecializedCursorTemplate(step);
        if (!clang_isDeclaration(step.kind))
            break;
        pattern = is_written_at(step, location) ? step : pattern;
    }
    return pattern;
}

static bool lies_in_template(CXCursor cursor, CXCursor (*parent_of)(CXCursor))
{
    for (; clang_isDeclaration(cursor.kind); cursor = parent_of(cursor)) {
        if (clang_getTemplateCursorKind(cursor) != CXCursor_NoDeclFound)
            return true;
    }
    return false;
}

/* ---- Names ----------------------------------------------------------------------------------- */

static bool has_no_spelling(CXCursor cursor)
{
    CXString spelling = clang_getCursorSpelling(cursor);
    Slice text = slice_of(clang_getCString(spelling));
    bool is_empty = text.length == 0 || slice_contains(text, '(');
    clang_disposeString(spelling);
    return is_empty;
}

bool is_named_by_typedef(CXCursor cursor)
{
    return (is_class(cursor.kind) || cursor.kind == CXCursor_EnumDecl) && has_no_spelling(cursor) &&
           !clang_Cursor_isAnonymous(cursor);
}

/* Empty if it has none. */
static Slice name_of(Unit *unit, CXCursor cursor, Slice sort)
{
    if (is_named_by_typedef(cursor))
        return pretty_last(
            take_string(&unit->arena, clang_getTypeSpelling(clang_getCursorType(cursor))));
    if (!is_function(cursor.kind) && has_no_spelling(cursor))
        return EMPTY_SLICE;
    Slice name = take_string(&unit->arena, clang_getCursorSpelling(cursor));
    const char *arguments = memchr(name.data, '<', name.length);
    return arguments && word_is_among(sort, "constructor destructor")
               ? slice_between(name.data, arguments)
               : name;
}

/* What qualifies it, or NULL. An `extern "C"` block and a namespace with no name do not. */
static const Symbol *owner_of(Unit *unit, CXCursor cursor)
{
    for (;;) {
        cursor = clang_getCursorSemanticParent(cursor);
        if (!clang_isDeclaration(cursor.kind))
            return NULL;
        const Symbol *owner = symbol_of(unit, cursor);
        if (owner && (owner->name.length > 0 || cursor.kind != CXCursor_Namespace))
            return owner;
    }
}

/* ---- Symbols --------------------------------------------------------------------------------- */

static Slice by_location(Unit *unit, const char *prefix, CXCursor cursor)
{
    Place place = place_of(unit, clang_getCursorLocation(cursor));
    uint64_t hash = hash_with(place.at.line, place.file ? place.file->path : EMPTY_SLICE);
    return arena_format(&unit->arena, "%s%" PRIx64, prefix, hash_with_number(hash, place.at.start));
}

/* Searchfox's plugin mangles a name inside a template as if the template were not there. This can
 * reproduce that only for a function with no parameters, so other functions get a hash that tells
 * their overloads apart. */
static Slice mangle_by_hand(Unit *unit, CXCursor cursor, const Symbol *symbol)
{
    Buffer out = buffer_on(&unit->arena);
    bool is_nested = symbol->pretty.length > symbol->name.length;
    buffer_append_string(&out, is_nested ? "_ZN" : "_Z");
    buffer_append_string(&out, clang_CXXMethod_isConst(cursor) ? "K" : "");
    Slice part;
    for (Slice rest = symbol->pretty; pretty_next(&rest, &part);) {
        if (rest.length == 0 && word_is_among(symbol->sort, "constructor destructor")) {
            buffer_append_string(&out, slice_is(symbol->sort, "constructor") ? "C1" : "D1");
        } else {
            buffer_append_decimal(&out, part.length);
            symbol_append(&out, part, "");
        }
    }
    buffer_append_string(&out, is_nested ? "E" : "");
    if (cursor.kind != CXCursor_FunctionTemplate && clang_Cursor_getNumArguments(cursor) == 0)
        buffer_append_byte(&out, 'v');
    else if (is_function(cursor.kind))
        buffer_format(&out, "_%" PRIx64,
                      hash_bytes(take_string(&unit->scratch, clang_getCursorUSR(cursor))));
    return buffer_slice(&out);
}

static Slice mangle(Unit *unit, CXCursor cursor, const Symbol *symbol)
{
    if (clang_isInvalidDeclaration(cursor) ||
        lies_in_template(cursor, clang_getCursorSemanticParent) ||
        lies_in_template(cursor, clang_getCursorLexicalParent))
        return mangle_by_hand(unit, cursor, symbol);
    Slice mangled = take_string(&unit->arena, clang_Cursor_getMangling(cursor));
    if (slice_is(mangled, "main"))
        return SLICE("_Z4main");
    return mangled.length ? mangled : mangle_by_hand(unit, cursor, symbol);
}

static Slice sym_of(Unit *unit, CXCursor cursor, const Symbol *symbol, const Symbol *owner)
{
    Arena *arena = &unit->arena;
    if (cursor.kind == CXCursor_MacroDefinition)
        return place_of(unit, clang_getCursorLocation(cursor)).file
                   ? by_location(unit, "M_", cursor)
                   : arena_format(arena, "M_%.*s", SLICE_ARGUMENTS(symbol->name));
    if (symbol->is_local)
        return arena_format(arena, "%s_%" PRIx32, by_location(unit, "V_", cursor).data,
                            (uint32_t)hash_bytes(symbol->name));
    if (owner && (cursor.kind == CXCursor_FieldDecl || cursor.kind == CXCursor_EnumConstantDecl))
        return arena_format(arena, "%s_<%.*s>_%.*s", cursor.kind == CXCursor_FieldDecl ? "F" : "E",
                            SLICE_ARGUMENTS(owner->sym), SLICE_ARGUMENTS(symbol->name));
    if (!word_is_among(symbol->sort, "type namespace"))
        return mangle(unit, cursor, symbol);
    const char *prefix = slice_is(symbol->sort, "type") ? "T_" : "NS_";
    if (symbol->name.length == 0)
        return by_location(unit, prefix, cursor);
    Buffer sym = buffer_on(arena);
    buffer_append_string(&sym, prefix);
    symbol_append(&sym, symbol->pretty, ":()");
    return buffer_slice(&sym);
}

static Symbol make_symbol(Unit *unit, CXCursor cursor, Slice sort)
{
    Symbol symbol = {.name = name_of(unit, cursor, sort), .sort = sort};
    symbol.is_local =
        cursor.kind == CXCursor_ParmDecl ||
        (cursor.kind == CXCursor_VarDecl && clang_getCursorLinkage(cursor) == CXLinkage_NoLinkage &&
         !is_class(clang_getCursorSemanticParent(cursor).kind));
    const Symbol *owner = symbol.is_local ? NULL : owner_of(unit, cursor);
    Slice shown = symbol.name.length ? symbol.name : SLICE("(anonymous)");
    symbol.pretty = owner ? arena_format(&unit->arena, "%.*s::%.*s", SLICE_ARGUMENTS(owner->pretty),
                                         SLICE_ARGUMENTS(shown))
                          : shown;
    symbol.sym = sym_of(unit, cursor, &symbol, owner);
    return symbol;
}

/* Clang spells an anonymous type with its path, as in `(unnamed at /src/a.c:1:1)`. The path is cut
 * out, so that the records are the same wherever the tree lies. */
static Slice type_spelling(Unit *unit, CXType type)
{
    Slice spelling = take_string(&unit->arena, clang_getTypeSpelling(type));
    const char *place = memmem(spelling.data, spelling.length, " at ", strlen(" at "));
    if (!place)
        return spelling;
    const char *after = strrchr(place, ')');
    return arena_format(&unit->arena, "%.*s%s", (int)(place - spelling.data), spelling.data,
                        after ? after : "");
}

const Symbol *symbol_of(Unit *unit, CXCursor cursor)
{
    const char *sort = sort_of(cursor);
    if (!sort)
        return NULL;
    const void *declaration = cursor.data[0];
    const MapEntry *known = map_find(&unit->symbols, MAP_KEY(declaration));
    if (known)
        return known->pointer;

    Symbol *symbol = ARENA_NEW(&unit->arena, Symbol);
    MapEntry *entry = map_add(&unit->symbols, MAP_KEY(declaration));
    if (!symbol || !entry)
        return NULL;
    entry->pointer = symbol;
    CXCursor pattern = clang_isDeclaration(cursor.kind) ? pattern_of(cursor) : cursor;
    *symbol = make_symbol(unit, pattern, slice_of(sort));
    if (word_is_among(symbol->sort, "function variable field")) {
        CXType type = clang_getCursorType(cursor);
        const Symbol *of_type = symbol_of_type(unit, type);
        symbol->type = type_spelling(unit, type);
        symbol->typesym = of_type ? of_type->sym : EMPTY_SLICE;
    }
    return symbol;
}

const Symbol *symbol_of_type(Unit *unit, CXType type)
{
    return symbol_of(unit, clang_getTypeDeclaration(clang_getCanonicalType(type)));
}

Symbol symbol_of_file(Unit *unit, const UnitFile *file)
{
    Buffer sym = buffer_on(&unit->scratch);
    buffer_append_string(&sym, "FILE_");
    symbol_append(&sym, file->path, "/");
    return (Symbol){.pretty = file->path, .sym = buffer_slice(&sym), .sort = SLICE("file")};
}
