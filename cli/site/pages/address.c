#include "site/pages/address.h"

#include <inttypes.h>

#include "base/hash.h"
#include "base/path.h"
#include "base/unicode.h"

enum { LONGEST_NAME = 200, OVERLOAD_DIGITS = 5 };

static void append_hex(Buffer *out, char sign, char byte)
{
    buffer_format(out, "%c%02x", sign, (unsigned char)byte);
}

/* FNV-1a, which any client can work out in three lines. */
static uint64_t digest_of(Slice name)
{
    uint64_t digest = 0xcbf29ce484222325;
    for (size_t i = 0; i < name.length; i++)
        digest = (digest ^ (unsigned char)name.data[i]) * 0x100000001b3;
    return digest;
}

/* The first byte is escaped if the name starts with a dot, which web servers hide, or if it is one
 * that the site reserves. */
static void append_name(Buffer *out, Slice name, bool is_reserved)
{
    size_t start = out->length;
    bool is_text = utf8_valid_length(name) == name.length;
    for (size_t i = 0; i < name.length; i++) {
        unsigned char byte = (unsigned char)name.data[i];
        if ((i == 0 && (is_reserved || byte == '.')) || byte < ' ' || byte == '~' || byte == '\\' ||
            (byte >= 0x80 && !is_text))
            append_hex(out, '~', name.data[i]);
        else
            buffer_append_byte(out, name.data[i]);
    }
    if (out->length - start > LONGEST_NAME) {
        out->length = start;
        buffer_format(out, "~~%016" PRIx64, digest_of(name));
    }
}

static void append_folder(Buffer *out, Slice folder)
{
    Slice name;
    while (slice_next(&folder, '/', &name)) {

        bool looks_like_page = slice_ends_with(name, SLICE(".html")) || slice_is(name, "index.js");
        append_name(out, name, out->length == 0 && slice_is(name, INDEX_FOLDER));
        buffer_append_string(out, looks_like_page ? "~/" : "/");
    }
}

Slice page_of_file(Arena *arena, Slice file)
{
    Buffer page = buffer_on(arena);
    append_folder(&page, path_folder(file));
    append_name(&page, path_name(file), slice_is(path_name(file), "index"));
    buffer_append_string(&page, ".html");
    return buffer_slice(&page);
}

Slice page_of_folder(Arena *arena, Slice folder, const char *name)
{
    Buffer page = buffer_on(arena);
    append_folder(&page, folder);
    buffer_append_string(&page, name);
    return buffer_slice(&page);
}

Slice address_from(Arena *arena, Slice from, Slice to)
{
    Buffer address = buffer_on(arena);
    Slice folder = path_folder(from);
    for (; !path_is_within(path_folder(to), folder); folder = path_folder(folder))
        buffer_append_string(&address, "../");
    for (size_t i = folder.length + (folder.length > 0); i < to.length; i++) {
        char byte = to.data[i];
        if (is_letter(byte) || is_digit(byte) || (byte && strchr("/._-~", byte)))
            buffer_append_byte(&address, byte);
        else
            append_hex(&address, '%', byte);
    }
    return buffer_slice(&address);
}

static bool is_separator(char byte)
{
    return byte == '.' || byte == ':' || byte == '/' || byte == '\0';
}

static void append_anchor(Buffer *out, Slice name)
{
    uint64_t line;
    bool names_line =
        slice_starts_with(name, SLICE("L")) && slice_to_number(slice_from(name, 1), &line);
    for (size_t i = 0; i < name.length; i++) {
        char byte = name.data[i];
        if (is_separator(byte))
            buffer_append_string(out, i > 0 && is_separator(name.data[i - 1]) ? "" : ".");
        else if ((is_letter(byte) || is_digit(byte) || byte == '_') && !(i == 0 && names_line))
            buffer_append_byte(out, byte);
        else
            append_hex(out, '~', byte);
    }
}

Slice anchor_of_name(Arena *arena, Slice name)
{
    Buffer anchor = buffer_on(arena);
    append_anchor(&anchor, name);
    return buffer_slice(&anchor);
}

Slice anchor_of_symbol(Arena *arena, const XrefSymbol *symbol)
{
    static const char digits[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    Buffer anchor = buffer_on(arena);
    append_anchor(&anchor, symbol->symbol);
    buffer_append_byte(&anchor, '-');
    uint64_t hash = hash_with(hash_bytes(symbol->kind), symbol->prototype);
    for (int i = 0; i < OVERLOAD_DIGITS; i++, hash /= sizeof digits - 1)
        buffer_append_byte(&anchor, digits[hash % (sizeof digits - 1)]);
    return buffer_slice(&anchor);
}
