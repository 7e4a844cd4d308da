#include "lang/comments/docstring/places.h"

#include "lang/shared/text.h"

Name place_project(Arena *arena, Slice folder)
{
    return arena_format(arena, "(%.*s)", SLICE_ARGUMENTS(folder));
}

Slice place_label(Arena *arena, Slice sort, Slice written)
{
    Buffer label = buffer_on(arena);
    buffer_format(&label, "@%.*s%s", SLICE_ARGUMENTS(sort), sort.length > 0 ? ":" : "");
    Buffer words = buffer_on(arena);
    buffer_append_collapsed(&words, written);
    bool ignores_case = sort.length == 0 || slice_is(sort, "term");
    for (size_t i = 0; i < words.length; i++)
        buffer_append_byte(&label, (char)(ignores_case ? to_lower(words.data[i]) : words.data[i]));
    return buffer_slice(&label);
}

Slice place_document(Arena *arena, Slice folder, Slice written)
{
    Slice path = path_is_absolute(written)
                     ? path_resolve(arena, EMPTY_SLICE, slice_from(written, 1))
                     : path_resolve(arena, folder, written);
    if (word_is_among(slice_after_last(path, '.'), "rst md markdown") && slice_contains(path, '.'))
        path = slice_before_last(path, '.');
    return arena_format(arena, "/%.*s", SLICE_ARGUMENTS(path));
}

/* As GitHub and MyST make an anchor of a heading. */
Slice place_section(Arena *arena, Slice title)
{
    Buffer anchor = buffer_on(arena);
    buffer_append_byte(&anchor, '#');
    for (size_t i = 0; i < title.length; i++) {
        char byte = title.data[i];
        if (is_word_byte(byte) || byte == '-' || byte == ' ')
            buffer_append_byte(&anchor, (char)(byte == ' ' ? '-' : to_lower(byte)));
    }
    return buffer_slice(&anchor);
}

XrefReference place_reference(const Whence *whence, Name name, Slice written, unsigned shows)
{
    return (XrefReference){.name = name,
                           .text = written,
                           .type = XREF_TEXT,
                           .order = whence->is_guessed ? XREF_NEAREST : XREF_LISTED,
                           .spaces = XREF_SPACE_BIT(XREF_SPACE_TOPIC),
                           .scope = whence->project,
                           .shows = shows};
}

Slice place_target(Slice text)
{
    Slice title = slice_before_last(text, '<');
    if (title.length == 0 || !slice_ends_with(text, SLICE(">")))
        return text;
    return slice_trim(slice_between(slice_end(title) + 1, slice_end(text) - 1));
}

size_t places_cited(Arena *arena, const Whence *whence, const DocLink *link,
                    XrefReference references[MOST_PLACES_CITED])
{
    Slice role = link->role;
    if (slice_starts_with(role, SLICE("std:")))
        role = slice_after_last(role, ':');
    Slice target = place_target(link->written);
    if (target.length == 0 || slice_starts_with(link->written, SLICE("!")))
        return 0;
    unsigned shows = target.length == link->written.length ? XREF_SHOWS_TITLE : 0;
    Slice names[MOST_PLACES_CITED];
    size_t count = 0;
    if (word_is_among(role, "ref numref keyword any"))
        names[count++] = place_label(arena, EMPTY_SLICE, target);
    if (word_is_among(role, "doc any"))
        names[count++] = place_document(arena, whence->folder, target);
    /* An option may follow the name of its program, and be followed by a value. */
    if (word_is_among(role, "term envvar confval"))
        names[count++] = place_label(arena, role, target);
    else if (slice_is(role, "option"))
        names[count++] = place_label(arena, role, place_option(slice_after_last(target, ' ')));
    for (size_t i = 0; i < count; i++) {
        references[i] = place_reference(whence, names[i], target, shows);
        references[i].flags = slice_is(role, "any") ? XREF_TENTATIVE : link->flags;
    }
    return count;
}

Slice place_option(Slice usage)
{
    size_t length = 0;
    while (length < usage.length && !is_one_of(usage.data[length], " =["))
        length++;
    return slice_head(usage, length);
}
