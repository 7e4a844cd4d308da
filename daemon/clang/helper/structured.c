/* Structured records: the layouts, parents and methods of classes, and what methods override. */
#include <limits.h>

#include "clang/helper/unit.h"

typedef struct {
    Unit *unit;
    Buffer out;
} Describer;

/* It leaves the object open. */
static void open_mention(Buffer *out, const Symbol *symbol)
{
    json_append_separator(out);
    buffer_append_byte(out, '{');
    json_append_text_field(out, "pretty", symbol->pretty);
    json_append_text_field(out, "sym", symbol->sym);
}

static void open_array(Buffer *out, const char *key)
{
    json_append_member(out, slice_of(key), SLICE("["));
}

/* libclang has no query for this, but it prints the word even if a macro wrote it. */
static bool is_constexpr(CXCursor method)
{
    CXPrintingPolicy policy = clang_getCursorPrintingPolicy(method);
    clang_PrintingPolicy_setProperty(policy, CXPrintingPolicy_TerseOutput, 1);
    CXString printed = clang_getCursorPrettyPrinted(method, policy);
    Slice rest = slice_of(clang_getCString(printed));
    bool is_found = false;
    for (Slice word; !is_found && slice_next(&rest, ' ', &word);)
        is_found = slice_is(word, "constexpr");
    clang_disposeString(printed);
    clang_PrintingPolicy_dispose(policy);
    return is_found;
}

static void append_props(Buffer *out, CXCursor method)
{
    open_array(out, "props");
    buffer_append_string(out, clang_CXXMethod_isStatic(method) ? "\"static\"" : "\"instance\"");
    buffer_append_string(out, clang_CXXMethod_isVirtual(method) ? ",\"virtual\"" : "");
    if (clang_CXXMethod_isDefaulted(method))
        buffer_append_string(out, ",\"defaulted\"");
    else if (clang_getCursorAvailability(method) == CXAvailability_NotAvailable)
        buffer_append_string(out, ",\"deleted\"");
    else
        buffer_append_string(out, ",\"user\"");
    buffer_append_string(out, is_constexpr(method) ? ",\"constexpr\"]" : "]");
}

static enum CXChildVisitResult append_super(CXCursor child, CXCursor parent, CXClientData context)
{
    (void)parent;
    Describer *describer = context;
    const Symbol *super = child.kind == CXCursor_CXXBaseSpecifier
                              ? symbol_of_type(describer->unit, clang_getCursorType(child))
                              : NULL;
    if (super) {
        open_mention(&describer->out, super);
        buffer_format(&describer->out, ",\"props\":[%s]}",
                      clang_isVirtualBase(child) ? "\"virtual\"" : "");
    }
    return CXChildVisit_Continue;
}

static enum CXChildVisitResult append_method(CXCursor child, CXCursor parent, CXClientData context)
{
    (void)parent;
    Describer *describer = context;
    const Symbol *method = is_function(child.kind) ? symbol_of(describer->unit, child) : NULL;
    if (method) {
        open_mention(&describer->out, method);
        append_props(&describer->out, child);
        buffer_append_byte(&describer->out, '}');
    }
    return CXChildVisit_Continue;
}

static enum CXVisitorResult append_field(CXCursor field, CXClientData context)
{
    Describer *describer = context;
    Buffer *out = &describer->out;
    const Symbol *symbol = symbol_of(describer->unit, field);
    long long offset = clang_Cursor_getOffsetOfField(field);
    if (!symbol || offset < 0)
        return CXVisit_Continue;
    open_mention(out, symbol);
    json_append_text_field(out, "type", symbol->type);
    json_append_text_field(out, "typesym", symbol->typesym);
    json_append_number_field(out, "offsetBytes", (uint64_t)offset / CHAR_BIT);
    CXType type = clang_getCanonicalType(clang_getCursorType(field));
    /* To sizeof a reference is what it refers to, but it is stored as a pointer. */
    bool is_reference = type.kind == CXType_LValueReference || type.kind == CXType_RValueReference;
    long long size = is_reference ? describer->unit->pointer_size : clang_Type_getSizeOf(type);
    if (clang_Cursor_isBitField(field))
        buffer_format(out, ",\"bitPositions\":{\"begin\":%lld,\"width\":%d}", offset % CHAR_BIT,
                      clang_getFieldDeclBitWidth(field));
    else
        json_append_number_field(out, "sizeBytes", size > 0 ? (uint64_t)size : 0);
    buffer_append_byte(out, '}');
    return CXVisit_Continue;
}

/* A template has no layout. */
static Slice describe_class(Describer *describer, CXCursor cursor)
{
    Buffer *out = &describer->out;
    CXType type = clang_getCursorType(cursor);
    long long size = clang_isInvalidDeclaration(cursor) ? -1 : clang_Type_getSizeOf(type);
    if (size >= 0) {
        json_append_number_field(out, "sizeBytes", (uint64_t)size);
        json_append_number_field(out, "alignmentBytes", (uint64_t)clang_Type_getAlignOf(type));
    }
    open_array(out, "supers");
    clang_visitChildren(cursor, append_super, describer);
    buffer_append_byte(out, ']');
    open_array(out, "methods");
    clang_visitChildren(cursor, append_method, describer);
    buffer_append_byte(out, ']');
    open_array(out, "fields");
    if (size >= 0)
        clang_Type_visitFields(type, append_field, describer);
    buffer_append_byte(out, ']');
    enum CXCursorKind kind = clang_getTemplateCursorKind(cursor);
    kind = kind == CXCursor_NoDeclFound ? cursor.kind : kind;
    return kind == CXCursor_UnionDecl   ? SLICE("union")
           : kind == CXCursor_ClassDecl ? SLICE("class")
                                        : SLICE("struct");
}

static void describe_method(Describer *describer, CXCursor cursor)
{
    CXCursor *overridden;
    unsigned count;
    clang_getOverriddenCursors(cursor, &overridden, &count);
    open_array(&describer->out, "overrides");
    for (unsigned i = 0; i < count; i++) {
        const Symbol *symbol = symbol_of(describer->unit, overridden[i]);
        if (symbol) {
            open_mention(&describer->out, symbol);
            buffer_append_byte(&describer->out, '}');
        }
    }
    clang_disposeOverriddenCursors(overridden);
    buffer_append_byte(&describer->out, ']');
    append_props(&describer->out, cursor);
}

bool describe_structure(Unit *unit, CXCursor cursor, Record *record)
{
    Describer describer = {unit, buffer_on(&unit->scratch)};
    buffer_append_byte(&describer.out, '{');
    CXCursor parent = clang_getCursorSemanticParent(cursor);
    const Symbol *owner = is_class(parent.kind) ? symbol_of(unit, parent) : NULL;
    if (is_class(cursor.kind)) {
        record->kind = describe_class(&describer, cursor);
    } else if (cursor.kind == CXCursor_EnumDecl) {
        record->kind = SLICE("enum");
    } else if (owner && (is_function(cursor.kind) || cursor.kind == CXCursor_FieldDecl)) {
        record->kind = is_function(cursor.kind) ? SLICE("method") : SLICE("field");
        json_append_text_field(&describer.out, "parentsym", owner->sym);
        if (is_function(cursor.kind))
            describe_method(&describer, cursor);
    } else if (is_function(cursor.kind)) {
        record->kind = SLICE("function");
        json_append_member(&describer.out, SLICE("props"), SLICE("[]"));
    } else {
        return false;
    }
    buffer_append_byte(&describer.out, '}');
    record->rest = buffer_slice(&describer.out);
    return true;
}
