#include "describe/raw_symbols.h"

#include "analysis/javascript.h"
#include "protocol/records/record.h"

static void append_name(Buffer *out, Name name)
{
    symbol_append(out, name_shown(out->arena, name, XREF_COLONS), ":");
}

static void append_member_symbol(Buffer *out, const char *prefix, Name owner, Slice identifier)
{
    buffer_format(out, "%s_<T_", prefix);
    append_name(out, owner);
    buffer_append_string(out, ">_");
    symbol_append(out, identifier, "");
}

bool kind_is_type(Slice kind)
{
    return word_is_among(
        kind, "class struct union enum typedef type interface trait mixin dictionary callback");
}

/* Spells a raw symbol as Searchfox's clang plugin does, as far as that is possible without a
 * compiler. */
static void append_c_symbol(Buffer *out, const XrefSymbol *symbol)
{
    Name owner = name_parent(symbol->name);
    if (slice_is(symbol->kind, "field") && owner.length > 0) {
        append_member_symbol(out, "F", owner, name_last(symbol->name));
    } else if (slice_is(symbol->kind, "enumerator") && symbol->enclosing.length > 0) {
        append_member_symbol(out, "E", pretty_name(out->arena, symbol->enclosing),
                             name_last(symbol->name));
    } else {
        buffer_append_string(out, kind_is_type(symbol->kind)            ? "T_"
                                  : slice_is(symbol->kind, "namespace") ? "NS_"
                                  : slice_is(symbol->kind, "macro")     ? "M_"
                                                                        : "");
        append_name(out, symbol->name);
    }
}

Slice raw_symbol(Arena *arena, Spelling spelling, const XrefSymbol *symbol)
{
    Buffer out = buffer_on(arena);
    Slice identities = symbol->identities;
    Slice first;
    if (slice_next(&identities, '\0', &first)) {
        buffer_append(&out, first);
    } else if (slice_is(symbol->kind, "file")) {
        buffer_append_string(&out, "FILE_");
        symbol_append(&out, symbol->file, "/");
    } else if (spelling == SPELLING_C && symbol->space != XREF_SPACE_TOPIC) {
        append_c_symbol(&out, symbol);
    } else if (spelling == SPELLING_JAVASCRIPT) {
        bool is_member = word_is_among(symbol->kind, "constructor method property");
        return javascript_symbol(arena,
                                 is_member ? name_last(name_parent(symbol->name)) : EMPTY_SLICE,
                                 name_last(symbol->name));
    } else {
        buffer_append_string(&out, "S_");
        symbol_append(&out, name_shown(out.arena, symbol->name, XREF_DOT), "./");
    }
    return buffer_slice(&out);
}
