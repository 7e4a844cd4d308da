/* Walks the cursors that lie in the tree, and writes a source and a target for each name. */
#include "clang/helper/unit.h"

typedef struct {
    Unit *unit;
    const Symbol *context; /* the function or type that is being read, or NULL */
} Walk;

/* One name in the source. */
typedef struct {
    Place place;
    const Symbol *symbol;
    const char *kind;
    Slice nesting_range;
    Slice receiver;
} Mention;

static bool is_in_tree(const Place *place)
{
    return place->file && place->file->is_in_tree;
}

static size_t word_length(Slice text)
{
    size_t length = 0;
    while (length < text.length && (is_word_byte(text.data[length]) || text.data[length] == '$'))
        length++;
    return length;
}

static bool is_spelled_at(const Place *place, Slice name)
{
    return slice_starts_with(place->rest, name) && word_length(place->rest) <= name.length;
}

/* The name if that is written there, and otherwise the token that stands for it. */
static void set_extent(Place *place, Slice name)
{
    size_t length =
        name.length && is_spelled_at(place, name) ? name.length : word_length(place->rest);
    place->at.end = place->at.start + (uint32_t)(length ? length : 1);
}

static Slice join(Arena *arena, Slice first, char between, Slice second)
{
    Buffer joined = buffer_on(arena);
    buffer_append(&joined, first);
    buffer_append_byte(&joined, between);
    buffer_append(&joined, second);
    return buffer_slice(&joined);
}

static void write_mention(const Walk *walk, const Mention *mention)
{
    Arena *arena = &walk->unit->scratch;
    const Symbol *symbol = mention->symbol;
    Buffer *out = &mention->place.file->records;
    Slice kind = slice_of(mention->kind);
    record_write(
        out,
        &(Record){RECORD_SOURCE, mention->place.at, .no_crossref = symbol->is_local,
                  .sym = symbol->sym, .pretty = join(arena, symbol->sort, ' ', symbol->pretty),
                  .kind = symbol->is_local ? EMPTY_SLICE : join(arena, kind, ',', symbol->sort),
                  .nesting_range = mention->nesting_range, .type_name = symbol->type,
                  .typesym = symbol->typesym});
    if (symbol->is_local)
        return;
    Record target = {RECORD_TARGET, mention->place.at, .sym = symbol->sym, .pretty = symbol->pretty,
                     .kind = kind};
    if (walk->context) {
        target.context = walk->context->pretty;
        target.contextsym = walk->context->sym;
    }
    if (mention->receiver.length > 0) {
        Buffer rest = buffer_on(arena);
        buffer_append_byte(&rest, '{');
        json_append_text_field(&rest, "receiver", mention->receiver);
        buffer_append_byte(&rest, '}');
        target.rest = buffer_slice(&rest);
    }
    record_write(out, &target);
}

/* ---- Declarations ---------------------------------------------------------------------------- */

static enum CXChildVisitResult visit(CXCursor cursor, CXCursor parent, CXClientData context);

static enum CXChildVisitResult keep_first(CXCursor child, CXCursor parent, CXClientData first)
{
    (void)parent;
    *(CXCursor *)first = child;
    return CXChildVisit_Break;
}

static enum CXChildVisitResult keep_body(CXCursor child, CXCursor parent, CXClientData body)
{
    return child.kind == CXCursor_CompoundStmt ? keep_first(child, parent, body)
                                               : CXChildVisit_Continue;
}

static void advance(Place *place, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        bool ends_line = place->rest.data[i] == '\n';
        place->at.line += ends_line;
        place->at.start = ends_line ? 0 : place->at.start + 1;
    }
    place->rest = slice_from(place->rest, count);
}

/* From brace to brace, if both are written in the file. */
static Slice nesting_range(Unit *unit, CXCursor cursor, Place open)
{
    CXCursor body = cursor;
    if (is_function(cursor.kind)) {
        clang_visitChildren(cursor, keep_body, &body);
        open = place_of(unit, clang_getCursorLocation(body));
    }
    Place end = place_of(unit, clang_getRangeEnd(clang_getCursorExtent(body)));
    if (end.file != open.file || end.rest.length >= open.rest.length)
        return EMPTY_SLICE;
    Slice inside = slice_head(open.rest, open.rest.length - end.rest.length);
    const char *brace = memchr(inside.data, '{', inside.length);
    if (!brace || !slice_ends_with(inside, SLICE("}")))
        return EMPTY_SLICE;
    advance(&open, (size_t)(brace - inside.data));
    return arena_format(&unit->scratch, "%u:%u-%u:%u", open.at.line, open.at.start, end.at.line,
                        end.at.start - 1);
}

static bool is_definition(CXCursor cursor)
{
    if (is_function(cursor.kind))
        return clang_isCursorDefinition(cursor) || clang_CXXMethod_isDefaulted(cursor) ||
               (cursor.kind != CXCursor_FunctionDecl &&
                clang_getCursorAvailability(cursor) == CXAvailability_NotAvailable);
    if (cursor.kind == CXCursor_VarDecl) /* C's tentative definitions count */
        return clang_isCursorDefinition(cursor) ||
               (!clang_Cursor_hasVarDeclExternalStorage(cursor) &&
                clang_getCursorLexicalParent(cursor).kind == CXCursor_TranslationUnit);
    return !(is_class(cursor.kind) || cursor.kind == CXCursor_EnumDecl) ||
           clang_isCursorDefinition(cursor);
}

static void write_declaration(const Walk *walk, CXCursor cursor, Mention mention, bool has_members)
{
    const Symbol *symbol = mention.symbol;
    bool defines = is_definition(cursor);
    mention.kind = defines ? "def" : slice_is(symbol->sort, "type") ? "forward" : "decl";
    if (defines && (has_members || cursor.kind == CXCursor_Namespace))
        mention.nesting_range = nesting_range(walk->unit, cursor, mention.place);
    set_extent(&mention.place, symbol->name);
    if ((symbol->name.length > 0 || has_members) && !is_named_by_typedef(cursor))
        write_mention(walk, &mention);

    /* A pure virtual method may have no definition, and its overrides must still find it. */
    Record record = {RECORD_STRUCTURED, mention.place.at, .sym = symbol->sym,
                     .pretty = symbol->pretty};
    if ((defines || clang_CXXMethod_isPureVirtual(cursor)) &&
        describe_structure(walk->unit, cursor, &record))
        record_write(&mention.place.file->records, &record);
}

static enum CXChildVisitResult visit_declaration(const Walk *walk, CXCursor cursor)
{
    Mention mention = {.place = place_of(walk->unit, clang_getCursorLocation(cursor))};
    if (!is_in_tree(&mention.place))
        return CXChildVisit_Continue;
    /* An alias template stands at `using`, and its child at the name. */
    if (cursor.kind != CXCursor_TypeAliasTemplateDecl)
        mention.symbol = symbol_of(walk->unit, cursor);
    bool has_members =
        is_class(cursor.kind) || is_function(cursor.kind) || cursor.kind == CXCursor_EnumDecl;
    if (mention.symbol)
        write_declaration(walk, cursor, mention, has_members);
    if (!mention.symbol || !has_members)
        return CXChildVisit_Recurse;
    clang_visitChildren(cursor, visit, &(Walk){walk->unit, mention.symbol});
    return CXChildVisit_Continue;
}

/* ---- Uses ------------------------------------------------------------------------------------ */

static bool starts_with_step(Slice text)
{
    return word_is_among(slice_head(text, 2), "++ --");
}

/* libclang does not say which operator an expression has, so this reads it. A name that is only
 * read has a conversion for its parent, and not the operator. */
static bool is_assigned(Unit *unit, const Mention *use, CXCursor parent)
{
    if (!word_is_among(use->symbol->sort, "variable field"))
        return false;
    if (parent.kind == CXCursor_UnaryOperator &&
        starts_with_step(place_of(unit, clang_getCursorLocation(parent)).rest))
        return true;
    if (parent.kind != CXCursor_BinaryOperator && parent.kind != CXCursor_CompoundAssignOperator &&
        parent.kind != CXCursor_UnaryOperator && parent.kind != CXCursor_CallExpr)
        return false;
    Slice after = slice_trim(slice_from(use->place.rest, use->symbol->name.length));
    return starts_with_step(after) ||
           word_is_among(slice_head(after, 2), "+= -= *= /= %= &= |= ^=") ||
           word_is_among(slice_head(after, 3), "<<= >>=") ||
           (slice_starts_with(after, SLICE("=")) && !slice_starts_with(after, SLICE("==")));
}

/* The class that the object has before it is converted to the method's own. */
static Slice receiver_of_call(Unit *unit, CXCursor member)
{
    CXCursor object = member;
    for (CXCursor child = member;
         object.kind == CXCursor_UnexposedExpr || clang_equalCursors(object, member);
         object = child) {
        if (!clang_visitChildren(object, keep_first, &child))
            break;
    }
    CXType type = clang_getCanonicalType(clang_getCursorType(object));
    const Symbol *class =
        symbol_of_type(unit, type.kind == CXType_Pointer ? clang_getPointeeType(type) : type);
    return class ? class->pretty : EMPTY_SLICE;
}

static bool is_operator_at(const Place *place, Slice name)
{
    Slice word = SLICE("operator");
    Slice sign = slice_head(slice_from(name, word.length), 1);
    return slice_starts_with(name, word) && sign.length > 0 &&
           (slice_starts_with(place->rest, word) || slice_starts_with(place->rest, sign));
}

static void visit_use(const Walk *walk, CXCursor cursor, CXCursor parent)
{
    Unit *unit = walk->unit;
    CXCursor referenced = clang_getCursorReferenced(cursor);
    if (cursor.kind == CXCursor_OverloadedDeclRef && clang_getNumOverloadedDecls(cursor) == 1)
        referenced = clang_getOverloadedDecl(cursor, 0);
    Mention use = {place_of(unit, clang_getCursorLocation(cursor)), .kind = "use"};
    use.symbol = is_in_tree(&use.place) ? symbol_of(unit, referenced) : NULL;
    /* What a macro's body names is not written here. */
    if (!use.symbol || use.symbol->name.length == 0 ||
        !(is_spelled_at(&use.place, use.symbol->name) ||
          is_operator_at(&use.place, use.symbol->name)))
        return;
    if (is_assigned(unit, &use, parent))
        use.kind = "assign";
    if (cursor.kind == CXCursor_MemberRefExpr && clang_CXXMethod_isVirtual(referenced))
        use.receiver = receiver_of_call(unit, cursor);
    set_extent(&use.place, use.symbol->name);
    write_mention(walk, &use);
}

/* A constructor is recorded at the variable that it makes, or else at its class's name. A copy or
 * a conversion that nothing spells is left out. */
static void visit_construction(const Walk *walk, CXCursor cursor, CXCursor parent)
{
    CXCursor referenced = clang_getCursorReferenced(cursor);
    if (referenced.kind != CXCursor_Constructor)
        return;
    CXSourceLocation location = clang_getCursorLocation(cursor);
    Mention use = {place_of(walk->unit, location), symbol_of(walk->unit, referenced),
                   .kind = "use"};
    if (!use.symbol || !is_in_tree(&use.place))
        return;
    bool makes_variable = parent.kind == CXCursor_VarDecl &&
                          clang_equalLocations(location, clang_getCursorLocation(parent));
    const Symbol *variable = makes_variable ? symbol_of(walk->unit, parent) : NULL;
    while (!variable &&
           slice_starts_with(slice_from(use.place.rest, word_length(use.place.rest)), SLICE("::")))
        advance(&use.place, word_length(use.place.rest) + strlen("::"));
    Slice name = variable ? variable->name : use.symbol->name;
    set_extent(&use.place, name);
    if (name.length > 0 && is_spelled_at(&use.place, name))
        write_mention(walk, &use);
}

static void visit_include(const Walk *walk, CXCursor cursor)
{
    note_include(walk->unit, cursor);
    const UnitFile *included = unit_file(walk->unit, clang_getIncludedFile(cursor));
    Mention use = {place_of(walk->unit, clang_getCursorLocation(cursor)), .kind = "use"};
    if (!is_in_tree(&use.place) || !included || !included->is_in_tree)
        return;
    size_t offset = 0;
    while (offset < use.place.rest.length && !strchr("\"<\n", use.place.rest.data[offset]))
        offset++;
    advance(&use.place, offset);
    Place end = place_of(walk->unit, clang_getRangeEnd(clang_getCursorExtent(cursor)));
    use.place.at.end = end.at.line == use.place.at.line ? end.at.start : use.place.at.start;
    Symbol symbol = symbol_of_file(walk->unit, included);
    use.symbol = &symbol;
    write_mention(walk, &use);
}

static enum CXChildVisitResult visit(CXCursor cursor, CXCursor parent, CXClientData context)
{
    const Walk *walk = context;
    walk->unit->arena.failed |= walk->unit->scratch.failed;
    arena_reset(&walk->unit->scratch);
    if (clang_isDeclaration(cursor.kind) || cursor.kind == CXCursor_MacroDefinition)
        return visit_declaration(walk, cursor);
    switch (cursor.kind) {
    case CXCursor_TypeRef:
    case CXCursor_TemplateRef:
    case CXCursor_NamespaceRef:
    case CXCursor_MemberRef:
    case CXCursor_VariableRef:
    case CXCursor_OverloadedDeclRef:
    case CXCursor_DeclRefExpr:
    case CXCursor_MemberRefExpr:
    case CXCursor_MacroExpansion:
        visit_use(walk, cursor, parent);
        break;
    case CXCursor_CallExpr:
        visit_construction(walk, cursor, parent);
        break;
    case CXCursor_InclusionDirective:
        visit_include(walk, cursor);
        break;
    default:
        break;
    }
    return CXChildVisit_Recurse;
}

void walk_unit(Unit *unit)
{
    Walk walk = {unit, NULL};
    clang_visitChildren(clang_getTranslationUnitCursor(unit->translation), visit, &walk);
    for (size_t i = 0; i < unit->files.entries.count; i++) {
        UnitFile *file = unit->files.entries.items[i].pointer;
        if (!file || !file->is_in_tree)
            continue;
        Symbol symbol = symbol_of_file(unit, file);
        write_mention(&walk, &(Mention){{file, {1, 0, 0}, EMPTY_SLICE}, &symbol, .kind = "def"});
    }
}
