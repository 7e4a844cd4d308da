/* A Doxygen tag file, with which another project's Doxygen links into the site. */
#include "base/map.h"
#include "base/name.h"
#include "base/path.h"
#include "base/unicode.h"
#include "export/export.h"
#include "site/pages/address.h"
#include "site/pages/html.h"

/* A file, a class or a namespace. Its members may be defined anywhere. */
typedef struct {
    Slice kind;
    Slice page;
    Slice anchor;
    Buffer members;
} Compound;

typedef struct {
    Arena *arena;
    Buffer out;
    Map scopes; /* from a name to its Compound */
} TagFile;

/* XML has no way to write most control characters, U+FFFE, U+FFFF, or a byte that is not UTF-8, as
 * in a file's name. Each byte of those becomes a space. */
static void append_element(Buffer *out, const char *tag, Slice text)
{
    size_t next = out->length;
    html_element(out, tag, "", text);
    while (next < out->length) {
        uint32_t character = 0;
        size_t length = utf8_decode((Slice){out->data + next, out->length - next}, &character);
        bool is_allowed = length > 0 && !is_control_character(character) && character != 0xfffe &&
                          character != 0xffff;
        if (!is_allowed)
            out->data[next] = ' ';
        next += is_allowed ? length : 1;
    }
}

static Compound *scope_named(TagFile *tags, Name name)
{
    MapEntry *entry = map_add(&tags->scopes, name);
    if (entry && !entry->pointer && (entry->pointer = ARENA_NEW(tags->arena, Compound)))
        *(Compound *)entry->pointer = (Compound){.members = buffer_on(tags->arena)};
    return entry ? entry->pointer : NULL;
}

static const char *member_kind(Slice kind)
{
    static const char *const kinds[][2] = {
        {"function method constructor destructor procedure", "function"},
        {"macro", "define"},
        {"typedef type", "typedef"},
        {"enum", "enumeration"},
        {"enumerator", "enumvalue"},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (word_is_among(kind, kinds[i][0]))
            return kinds[i][1];
    }
    return "variable";
}

static void append_member(Buffer *out, Arena *scratch, Slice page, const XrefSymbol *symbol)
{
    const char *kind = member_kind(symbol->kind);
    const char *parameters =
        strcmp(kind, "function") == 0 ? strchr(symbol->prototype.data, '(') : NULL;
    buffer_format(out, "    <member kind=\"%s\"><type></type>", kind);
    append_element(out, "name", name_last(symbol->name));
    append_element(out, "anchorfile", page);
    append_element(out, "anchor", anchor_of_symbol(scratch, symbol));
    append_element(out, "arglist", slice_of(parameters));
    buffer_append_string(out, "</member>\n");
}

static void place_scope(TagFile *tags, Slice page, const XrefSymbol *symbol)
{
    Compound *scope = scope_named(tags, symbol->name);
    if (!scope || (scope->anchor.length > 0 && !symbol->is_global))
        return;
    scope->page = arena_copy(tags->arena, page);
    scope->anchor = anchor_of_name(tags->arena, symbol->symbol);
    scope->kind = word_is_among(symbol->kind, "class struct union interface")
                      ? arena_copy(tags->arena, symbol->kind)
                      : SLICE("namespace");
}

/* Doxygen takes `.html` off some addresses, and puts it back only if no other dot is left. */
static Slice address_for_doxygen(Arena *arena, Slice file)
{
    Slice stem =
        slice_before_last(address_from(arena, EMPTY_SLICE, page_of_file(arena, file)), '.');
    Buffer address = buffer_on(arena);
    for (size_t i = 0; i < stem.length; i++)
        buffer_append(&address, stem.data[i] == '.' ? SLICE("%2e") : (Slice){stem.data + i, 1});
    buffer_append_string(&address, ".html");
    return buffer_slice(&address);
}

static XrefStatus add_file(void *context, Arena *scratch, const XrefFile *file,
                           const SymbolArray *symbols)
{
    TagFile *tags = context;
    Buffer *out = &tags->out;
    Slice page = address_for_doxygen(scratch, file->path);
    buffer_append_string(out, "  <compound kind=\"file\">");
    append_element(out, "name", path_name(file->path));
    append_element(out, "path",
                   slice_head(file->path, file->path.length - path_name(file->path).length));
    append_element(out, "filename", page);
    buffer_append_byte(out, '\n');
    for (size_t i = 0; i < symbols->count; i++) {
        const XrefSymbol *symbol = &symbols->items[i];
        if (!is_listed_symbol(symbol) || (symbol->is_declaration && !symbol->is_global) ||
            word_is_among(symbol->kind, "section group page anchor"))
            continue;
        Name parent = name_parent(symbol->name);
        Compound *scope = parent.length ? scope_named(tags, parent) : NULL;
        if (word_is_among(symbol->kind, "class struct union interface namespace module"))
            place_scope(tags, page, symbol);
        else
            append_member(scope ? &scope->members : out, scratch, page, symbol);
        /* If the tree never defines the scope, it gets the page of its first member. */
        if (scope && scope->kind.length == 0) {
            scope->kind = SLICE("namespace");
            scope->page = arena_copy(tags->arena, page);
        }
    }
    buffer_append_string(out, "  </compound>\n");
    return XREF_OK;
}

XrefStatus export_doxygen_tag(Session *session, const char *path)
{
    Arena *arena = &session->arena;
    TagFile tags = {arena, buffer_on(arena), map_on(arena)};
    Buffer *out = &tags.out;
    buffer_append_string(
        out, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n<tagfile>\n");
    TRY(visit_outlines(session, add_file, &tags));
    TRY(arena_status(arena));
    for (size_t i = 0; i < tags.scopes.entries.count; i++) {
        const MapEntry *entry = &tags.scopes.entries.items[i];
        const Compound *scope = entry->pointer;
        buffer_format(out, "  <compound kind=\"%s\">", scope->kind.data);
        append_element(out, "name", name_shown(arena, entry->key, XREF_COLONS));
        append_element(out, "filename", scope->page);
        if (!slice_is(scope->kind, "namespace"))
            append_element(out, "anchor", scope->anchor);
        buffer_format(out, "\n%s  </compound>\n", buffer_slice(&scope->members).data);
    }
    buffer_append_string(out, "</tagfile>\n");
    return export_save(session, path, buffer_slice(out));
}
