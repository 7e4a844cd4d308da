#include "lang/code/tcl/model/definitions.h"

#include <assert.h>

#include "lang/code/tcl/model/links.h"
#include "lang/comments/topics/plain.h"

/* The range, type, protection, scope or origin, and package. */
enum { MOST_DETAILS = RANGE_DETAIL_COUNT + 4 };

bool tcl_qualify(TclWalker *walker, const TclName *name, Name *whole)
{
    const TclNamespace *here = name->is_absolute ? walker->global : walker->context.name_space;
    if (!here || here->is_object)
        return false;
    *whole = name_join(walker->arena, here->name, name->name);
    return true;
}

/* The comment at the top of a file is mostly about the file, so it must adjoin or name what it
 * describes. Any other may leave one line blank. */
static Slice take_comment(TclWalker *walker, uint32_t line, Slice identifier)
{
    Slice comment = walker->command->comment;
    walker->command->comment = EMPTY_SLICE; /* it is the first definition's alone */
    if (comment.length == 0 || slice_starts_with(comment, SLICE("#!")))
        return EMPTY_SLICE;
    uint32_t distance = line - tcl_last_line_of(&walker->positions, comment);
    bool opens_file = comment.data == walker->reader.source.data;
    if (distance == 1 ||
        (distance == 2 && (!opens_file || plain_comment_names(comment, identifier))))
        return comment;
    return EMPTY_SLICE;
}

static void note_command(TclWalker *walker, Name name, EntityId id)
{
    MapEntry *first = map_add(&walker->commands, name);
    if (first && first->number == 0)
        first->number = id;
    /* If a file has both an alias and a procedure of one name, the alias is for when another
     * package has the command. The procedure is the one in the tree, so it is the better target. */
    XrefDefinition *earlier = tcl_definition(walker, first ? first->number : 0);
    if ((earlier->flags & XREF_ALIAS) && slice_is(tcl_definition(walker, id)->kind, "procedure"))
        earlier->flags |= XREF_DECLARATION;
    walker->hides_builtins |= name_is_qualified(name) && walker->is_builtin(name_last(name));

    /* After `rename f old`, a new f is not what `old` stands for. */
    const MapEntry *renamed = map_find(&walker->renamed, name);
    if (renamed)
        tcl_make_alias(walker, renamed->number,
                       tcl_reference(EMPTY_SLICE, name, TCL_SEES_NOTHING, XREF_USE));
}

EntityId tcl_define(TclWalker *walker, Name name, Slice written, unsigned space, const char *kind)
{
    XrefDetail *details = ARENA_NEW_ARRAY(walker->arena, XrefDetail, MOST_DETAILS);
    if (!details)
        return 0;
    bool runs_always = walker->body_depth == 0 && walker->depth == 1;
    if (space == TCL_COMMAND && !runs_always && walker->is_builtin(name))
        space = TCL_BUILTIN_OVERRIDE;
    tcl_range_details(walker->range, details);
    Entity entity = {.first_line = tcl_span_of(&walker->positions, walker->command->text).line};
    entity.definition = (XrefDefinition){
        .name = name,
        .separator = XREF_COLONS,
        .space = space,
        .kind = slice_of(kind),
        .comment = take_comment(walker, entity.first_line, name_last(name)),
        .span = tcl_span_of(&walker->positions, written),
        .last_line = tcl_last_line_of(&walker->positions, walker->command->text),
        .enclosing = walker->context.enclosing,
        .details = details,
        .detail_count = RANGE_DETAIL_COUNT,
    };
    size_t count = walker->entities.count;
    ARRAY_PUSH(walker->arena, &walker->entities, entity);
    EntityId id = walker->entities.count > count ? walker->entities.count : 0;
    tcl_set_detail(walker, id, "type", slice_of(kind));
    if (space == TCL_COMMAND || space == TCL_CLASS)
        note_command(walker, name, id);
    return id;
}

XrefDefinition *tcl_definition(TclWalker *walker, EntityId id)
{
    assert(id <= walker->entities.count);
    return id ? &walker->entities.items[id - 1].definition : &walker->no_definition;
}

/* The number of details if there is none with that key. */
static size_t index_of_detail(const XrefDefinition *definition, const char *key)
{
    size_t i = 0;
    while (i < definition->detail_count && !slice_is(definition->details[i].key, key))
        i++;
    return i;
}

Slice tcl_detail(TclWalker *walker, EntityId id, const char *key)
{
    const XrefDefinition *definition = tcl_definition(walker, id);
    size_t i = index_of_detail(definition, key);
    return i < definition->detail_count ? definition->details[i].text : EMPTY_SLICE;
}

void tcl_set_detail(TclWalker *walker, EntityId id, const char *key, Slice text)
{
    XrefDefinition *definition = tcl_definition(walker, id);
    XrefDetail *details = (XrefDetail *)definition->details;
    size_t i = index_of_detail(definition, key);
    if (!details || i == MOST_DETAILS)
        return;
    details[i] = (XrefDetail){slice_of(key), .text = text};
    definition->detail_count += i == definition->detail_count;
}

void tcl_set_prototype(TclWalker *walker, EntityId id, const Word *last)
{
    Slice command = walker->command->text;
    const char *end = last->text.data + last->text.length + (last->is_braced || last->is_quoted);
    Slice written = slice_head(command, (size_t)(end - command.data));
    Buffer prototype = buffer_on(walker->arena);
    Slice line;
    while (slice_next(&written, '\n', &line)) {
        line.length -= written.length > 0 && slice_ends_with(line, SLICE("\\"));
        if (prototype.length > 0 && slice_trim(line).length > 0)
            buffer_append_byte(&prototype, ' ');
        buffer_append_collapsed(&prototype, line);
    }
    tcl_definition(walker, id)->prototype = buffer_slice(&prototype);
}

void tcl_set_route(TclWalker *walker, EntityId id, unsigned flag, XrefReference route)
{
    XrefReference *kept = ARENA_NEW(walker->arena, XrefReference);
    if (!kept)
        return;
    *kept = route;
    XrefDefinition *definition = tcl_definition(walker, id);
    definition->flags |= flag;
    definition->routes = kept;
    definition->route_count = 1;
}

void tcl_make_alias(TclWalker *walker, EntityId id, XrefReference origin)
{
    origin.taken_by = TCL_SEES_MEMBERS; /* it does not stand for a namespace of the same name */
    tcl_set_route(walker, id, XREF_ALIAS, origin);
}

EntityId tcl_find_command(const TclWalker *walker, Name name)
{
    const MapEntry *entry = map_find(&walker->commands, name);
    return entry ? entry->number : 0;
}

MapEntry *tcl_find_in(TclWalker *walker, const Map *map, Name scope, Name name)
{
    walker->key.length = 0;
    name_append(&walker->key, scope);
    name_append(&walker->key, name);
    return map_find(map, buffer_slice(&walker->key));
}

void tcl_set_path(TclWalker *walker, TclNamespace *name_space, SliceArray path)
{
    ARRAY_PUSH(walker->arena, &path, EMPTY_SLICE);
    ARRAY_PUSH(walker->arena, &path, TCL_GLOBAL_NAME);
    name_space->fallbacks = path;
}

TclNamespace *tcl_new_namespace(TclWalker *walker, Name name)
{
    TclNamespace *name_space = ARENA_NEW(walker->arena, TclNamespace);
    if (name_space) {
        *name_space = (TclNamespace){.name = name, .exports = buffer_on(walker->arena)};
        tcl_set_path(walker, name_space, (SliceArray){0});
    }
    return name_space;
}

TclNamespace *tcl_namespace(TclWalker *walker, Name name)
{
    MapEntry *entry = map_add(&walker->namespaces, name);
    if (entry && !entry->pointer)
        entry->pointer = tcl_new_namespace(walker, entry->key);
    return entry ? entry->pointer : NULL;
}

void tcl_add_region(TclWalker *walker, Name name)
{
    Slice text = walker->command->text;
    ARRAY_PUSH(walker->arena, &walker->regions,
               (TclRegion){name, tcl_span_of(&walker->positions, text).line,
                           tcl_last_line_of(&walker->positions, text)});
}
