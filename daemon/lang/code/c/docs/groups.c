#include "lang/code/c/docs/groups.h"

#include "lang/comments/doxygen/doxygen.h"
#include "lang/shared/text.h"

static void add_member(const Parser *parser, Name scope, const XrefDefinition *member)
{
    Arena *arena = parser->arena;
    Slice identifier =
        arena_format(arena, "(%.*s %.*s)", SLICE_ARGUMENTS(member->kind),
                     SLICE_ARGUMENTS(name_shown(arena, member->name, member->separator)));
    XrefReference route = absolute_route(member->name, 0, XREF_SPACE_BIT(member->space));
    xref_add_definition(parser->builder,
                        &(XrefDefinition){.name = name_join(arena, scope, identifier),
                                          .space = SPACE_GROUPED,
                                          .flags = XREF_ALIAS | XREF_SYNONYM,
                                          .kind = member->kind,
                                          .span = member->span,
                                          .routes = &route,
                                          .route_count = 1});
}

static const char *next_command(const char *at)
{
    return at + strcspn(at, "@\\");
}

/* The name that follows on the line, or an empty slice. */
static Slice group_name_after(const char *at)
{
    const char *start = skip_blanks(at);
    const char *end = start;
    while (is_name_byte(*end) || *end == '-')
        end++;
    return slice_between(start, end);
}

/* ---- Commands that name the group ------------------------------------------------------------ */

static void relate(const Parser *parser, const char *at, const XrefDefinition *described)
{
    Target target = target_read(skip_blanks(at));
    if (target.text.length == 0)
        return;
    /* The class may be in any of the namespaces around. */
    Name class = target_name(parser->arena, &target);
    for (Name scope = described->name; scope.length > 0;) {
        scope = name_parent(scope);
        add_member(parser, name_join(parser->arena, scope, class), described);
    }
}

void groups_join(const Groups *groups, const Doc *doc, const XrefDefinition *described)
{
    for (const char *at = doc->text.data; *(at = next_command(at)); at++) {
        Command command = command_at(at);
        if (command.kind != COMMAND_SETTING)
            continue;
        if (word_is_among(command.word, "relates relatesalso memberof"))
            relate(groups->parser, command.end, described);
        if (!slice_is(command.word, "ingroup"))
            continue;
        for (Slice group = group_name_after(command.end); group.length > 0;
             group = group_name_after(slice_end(group)))
            add_member(groups->parser, group, described);
    }
}

/* ---- Stretches between braces ---------------------------------------------------------------- */

static Name open_group(const Groups *groups)
{
    return groups->open.count > 0 ? groups->open.items[groups->open.count - 1] : EMPTY_SLICE;
}

/* A group can be in others, like any symbol. */
static void announce(Groups *groups, const Comment *comment, const Doc *doc, Name name)
{
    XrefDefinition group = {.name = name,
                            .space = XREF_SPACE_TOPIC,
                            .kind = SLICE("group"),
                            .span = {comment->line, comment->column, 0}};
    if (open_group(groups).length > 0)
        add_member(groups->parser, open_group(groups), &group);
    if (groups->announced.length == 0)
        groups_join(groups, doc, &group);
    groups->announced = name;
}

/* Braces with no group's name only gather members under a heading, within the open group. */
static void follow_brace(Groups *groups, const Comment *comment, char brace, Name group)
{
    Arena *arena = groups->parser->arena;
    Name opened = group.length > 0 ? group : open_group(groups);
    if (brace == '{')
        ARRAY_PUSH(arena, &groups->open, opened);
    else if (groups->open.count > 0)
        groups->open.count--;
    ARRAY_PUSH(arena, &groups->stretches, (GroupStretch){comment->last_line, open_group(groups)});
    groups->announced = EMPTY_SLICE;
}

void groups_follow(Groups *groups, const Comment *comment, const Doc *doc)
{
    Name group = groups->announced;
    groups->announced = EMPTY_SLICE;
    groups->has_comments = true;
    for (const char *at = doc->text.data; *(at = next_command(at)); at++) {
        if (at[1] == '{' || at[1] == '}') {
            follow_brace(groups, comment, at[1], group);
            group = EMPTY_SLICE;
            continue;
        }
        Command command = command_at(at);
        if (command.kind != COMMAND_PAGE)
            continue;
        group = slice_ends_with(command.word, SLICE("group")) ? group_name_after(command.end)
                                                              : EMPTY_SLICE;
        if (group.length > 0)
            announce(groups, comment, doc, group);
    }
}

static bool starts_above(const void *stretch, const void *line)
{
    return ((const GroupStretch *)stretch)->line < *(const uint32_t *)line;
}

void groups_finish(const Groups *groups, const XrefDefinition *file)
{
    const Parser *parser = groups->parser;
    if (groups->has_comments)
        add_member(parser, DOXYGEN_INDEX, file);
    const XrefDefinition *type = NULL; /* the last that was added; its members come with it */
    for (size_t i = 0; groups->stretches.count > 0 && i < parser->entities.count; i++) {
        const XrefDefinition *definition = &parser->entities.items[i].definition;
        size_t count = ARRAY_COUNT_BEFORE(&groups->stretches, &definition->span.line, starts_above);
        Name group = count > 0 ? groups->stretches.items[count - 1].group : EMPTY_SLICE;
        bool is_within_type = type && slice_starts_with(definition->enclosing, type->name) &&
                              definition->span.line <= type->last_line;
        if (group.length == 0 || is_within_type)
            continue;
        add_member(parser, group, definition);
        if (definition->space == SPACE_TAG)
            type = definition;
    }
}
