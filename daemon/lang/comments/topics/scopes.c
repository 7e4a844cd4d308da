#include "lang/comments/topics/scopes.h"

#include "lang/comments/topics/prototype.h"

Scopes scopes_of(const Source *source)
{
    Scopes scopes = {.arena = source->scratch, .current = EMPTY_SLICE};
    if (source->language->scopes == SCOPES_FROM_BRACES)
        scopes.outline = outline_of_braces(source);
    else if (source->language->scopes == SCOPES_FROM_PACKAGES)
        scopes.outline = outline_of_packages(source);
    return scopes;
}

static const Mark *mark_at(const Scopes *scopes, size_t index)
{
    return index < scopes->outline.marks.count ? &scopes->outline.marks.items[index] : NULL;
}

void scopes_advance(Scopes *scopes, const char *at)
{
    const Mark *mark;
    while ((mark = mark_at(scopes, scopes->next_mark)) && mark->start < at) {
        scopes->current = mark->scope;
        scopes->using_count = mark->using_count;
        scopes->next_mark++;
    }
    if (scopes->next_declaration < scopes->next_mark)
        scopes->next_declaration = scopes->next_mark;
    while ((mark = mark_at(scopes, scopes->next_declaration)) && mark->sort == MARK_NAMESPACE)
        scopes->next_declaration++;
}

const Mark *scopes_next_declaration(const Scopes *scopes)
{
    const Mark *mark = mark_at(scopes, scopes->next_declaration);
    return mark && mark->sort == MARK_DECLARATION ? mark : NULL;
}

/* The last word of a name, which is all that a title and the code need to agree on. */
static Slice last_word(Slice name)
{
    size_t start = name.length;
    while (start > 0 && is_word_byte(name.data[start - 1]))
        start--;
    return slice_from(name, start);
}

static bool describes(const Header *header, const Mark *mark)
{
    if (!mark || mark->sort == MARK_SCOPE_END || header->is_list)
        return false;
    Slice title = title_without_parameters(header->title);
    if (slice_ends_with(title, SLICE(">")))
        title = slice_before_last(title, '<');
    return kind_traits(header->kind)->scoping == kind_traits(mark->kind)->scoping &&
           slice_equal(last_word(title), last_word(mark->name));
}

/* The declaration or namespace that the topic is about, or NULL. */
static const Mark *find_subject(const Scopes *scopes, const Header *header)
{
    const Mark *declaration = scopes_next_declaration(scopes);
    if (describes(header, declaration))
        return declaration;
    const Mark *next = mark_at(scopes, scopes->next_mark);
    return describes(header, next) ? next : NULL;
}

Placement scopes_place(Scopes *scopes, const Header *header, EnumValues enum_values)
{
    Name title = name_parse(scopes->arena, header->title);
    Placement placement = {.name = title, .enclosing = EMPTY_SLICE, .entry_scope = EMPTY_SLICE};
    const Mark *subject = find_subject(scopes, header);
    if (subject)
        scopes->using_count = subject->using_count;

    switch (kind_traits(header->kind)->scoping) {
    case SCOPING_INSIDE:
        if (subject)
            scopes->current = subject->scope;
        /* A topic above the `namespace` line gives its subject's full name. */
        if (subject && name_is_qualified(title) && slice_equal(name_parent(title), subject->scope))
            title = name_last(title);
        placement.name = name_join(scopes->arena, scopes->current, title);
        placement.enclosing = placement.entry_scope = scopes->current;
        break;
    case SCOPING_OPENS:
        if (subject) {
            placement.name = subject->scope;
            placement.enclosing = name_parent(subject->scope);
        }
        scopes->current = placement.entry_scope = placement.name;
        break;
    case SCOPING_CLOSES:
        scopes->current = EMPTY_SLICE;
        break;
    case SCOPING_GLOBAL:
        break;
    }
    if (header->kind == KIND_ENUMERATION && enum_values != ENUM_VALUES_BESIDE_TYPE)
        placement.entry_scope = enum_values == ENUM_VALUES_GLOBAL ? EMPTY_SLICE : placement.name;
    return placement;
}
