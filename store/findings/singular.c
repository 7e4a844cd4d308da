#include "findings/singular.h"

#include "base/buffer.h"

static const struct {
    const char *plural;
    const char *singular;
} endings[] = {
    {"s", ""},        {"es", ""},       {"ies", "y"},     {"ves", "f"},    {"ves", "fe"},
    {"oes", "o"},     {"ces", "x"},     {"ices", "ex"},   {"i", "us"},     {"a", "um"},
    {"a", "on"},      {"ae", "a"},      {"men", "man"},   {"ice", "ouse"}, {"xen", "x"},
    {"feet", "foot"}, {"eese", "oose"}, {"eeth", "ooth"}, {"dren", "d"},
};

static void add_form(Arena *arena, SliceArray *forms, Slice form)
{
    for (size_t i = 0; i < forms->count; i++) {
        if (slice_equal(forms->items[i], form))
            return;
    }
    if (form.length > 0)
        ARRAY_PUSH(arena, forms, form);
}

static bool has_ending(Slice word, Slice ending)
{
    return word.length >= ending.length &&
           slice_equal_ignoring_case(slice_from(word, word.length - ending.length), ending);
}

static Slice without_possessive(Slice word)
{
    static const char *const possessives[] = {"'s", "'", "\u2019s", "\u2019"};
    for (size_t i = 0; i < COUNT_OF(possessives); i++) {
        Slice possessive = slice_of(possessives[i]);
        if (has_ending(word, possessive))
            return slice_head(word, word.length - possessive.length);
    }
    return word;
}

/* Each new letter takes the case of the one that it replaces, or else of the word's last. */
static Slice replace_ending(Arena *arena, Slice word, size_t length, Slice ending)
{
    size_t stem = word.length - length;
    if (ending.length == 0)
        return slice_head(word, stem);
    Buffer form = buffer_on(arena);
    buffer_append(&form, slice_head(word, stem));
    for (size_t i = 0; i < ending.length; i++) {
        char model = word.data[i < length ? stem + i : word.length - 1];
        bool is_upper = model != to_lower(model);
        buffer_append_byte(&form, (char)(is_upper ? to_upper(ending.data[i]) : ending.data[i]));
    }
    return buffer_slice(&form);
}

SliceArray singular_forms(Arena *arena, Slice word)
{
    SliceArray forms = {0};
    Slice bare = without_possessive(word);
    if (bare.length < word.length)
        add_form(arena, &forms, bare);
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        Slice plural = slice_of(endings[i].plural);
        if (has_ending(bare, plural))
            add_form(arena, &forms,
                     replace_ending(arena, bare, plural.length, slice_of(endings[i].singular)));
    }
    return forms;
}

Slice without_parameters(Slice word)
{
    if (!slice_ends_with(word, SLICE(")")) || !slice_contains(word, '('))
        return EMPTY_SLICE;
    return slice_between(word.data, memchr(word.data, '(', word.length));
}
