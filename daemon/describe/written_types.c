#include "describe/written_types.h"

#include "lang/shared/text.h"

static const char specifiers[] = "attribute constexpr explicit extern friend getter inherit inline "
                                 "mutable readonly required setter static stringifier virtual";

const char *find_word(Slice text, Slice word)
{
    for (const char *at = text.data; word.length > 0 && at < slice_end(text); at++) {
        at = memmem(at, (size_t)(slice_end(text) - at), word.data, word.length);
        if (!at)
            break;
        if ((at == text.data || !is_word_byte(at[-1])) &&
            (at + word.length == slice_end(text) || !is_word_byte(at[word.length])))
            return at;
    }
    return NULL;
}

Slice type_before_name(Slice prototype, Slice identifier)
{
    const char *name = find_word(prototype, identifier);
    if (!name || slice_starts_with(prototype, SLICE("template")) ||
        slice_starts_with(slice_between(name + identifier.length, slice_end(prototype)),
                          SLICE("[")))
        return EMPTY_SLICE;
    Slice type = slice_between(prototype.data, name);
    while (type.length > 0 && (is_word_byte(slice_end(type)[-1]) || slice_end(type)[-1] == ':'))
        type.length--;
    while (word_at(type).length > 0 && word_is_among(word_at(type), specifiers))
        type = slice_trim(slice_from(type, word_at(type).length));
    type = slice_trim(type);
    bool is_cut = slice_ends_with(type, SLICE("~")) || slice_ends_with(type, SLICE("(*"));
    return is_cut ? EMPTY_SLICE : type;
}

/* Up to a default value, a `where` clause or a foreign key, outside brackets. */
static Slice type_at(Slice text)
{
    int depth = 0;
    for (size_t i = 0; i < text.length; i++) {
        Slice rest = slice_from(text, i);
        depth += is_one_of(rest.data[0], "([{") - is_one_of(rest.data[0], ")]}");
        if (depth == 0 &&
            (slice_starts_with(rest, SLICE(" = ")) || slice_starts_with(rest, SLICE(" where ")) ||
             (slice_starts_with(rest, SLICE(" ->")) && !slice_starts_with(rest, SLICE(" -> ")))))
            return slice_trim(slice_head(text, i));
    }
    return slice_trim(slice_without_suffix(text, SLICE(":")));
}

Slice type_after_name(Slice prototype, Slice identifier)
{
    const char *end = slice_end(prototype);
    const char *at = find_word(prototype, identifier);
    if (!at)
        return EMPTY_SLICE;
    at += identifier.length;
    at += at < end && is_one_of(*at, "?!");
    if (at < end && *at == '<' && (at = find_partner(at, '>', end)))
        at++;
    if (at && at < end && *at == '(' && (at = find_partner(at, ')', end)))
        at++;
    Slice rest = at ? slice_trim(slice_between(at, end)) : EMPTY_SLICE;
    if (slice_starts_with(rest, SLICE("->")))
        return type_at(slice_from(rest, strlen("->")));
    return slice_starts_with(rest, SLICE(":")) && !slice_starts_with(rest, SLICE("::"))
               ? type_at(slice_from(rest, 1))
               : EMPTY_SLICE;
}
