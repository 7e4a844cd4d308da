/* The front end for Tcl, with TclOO, [incr Tcl] and snit. Nothing is evaluated, so a computed name
 * such as `$prefix::run` is not a link.
 *
 * syntax/ splits the text into commands and words, commands/ knows what each command means, and
 * model/ records the definitions and references. This file runs the walk, completes each definition
 * with what came after it, and adds them all. */
#include "base/path.h"
#include "base/span.h"
#include "lang/code/tcl/commands/commands.h"
#include "lang/code/tcl/model/classes.h"
#include "lang/code/tcl/model/definitions.h"
#include "lang/code/tcl/model/links.h"
#include "lang/code/tcl/syntax/recognise.h"
#include "lang/comments/topics/join.h"
#include "lang/comments/topics/plain.h"
#include "lang/shared/language.h"

static void set_routes(TclWalker *walker, EntityId id, RouteArray routes, const RouteArray *more)
{
    for (size_t i = 0; i < more->count; i++)
        ARRAY_PUSH(walker->arena, &routes, more->items[i]);
    tcl_definition(walker, id)->routes = routes.items;
    tcl_definition(walker, id)->route_count = routes.count;
}

static void complete_scopes(TclWalker *walker)
{
    for (size_t i = 0; i < walker->namespaces.entries.count; i++) {
        TclNamespace *name_space = walker->namespaces.entries.items[i].pointer;
        if (!name_space)
            continue;
        if (name_space->exports.length > 0)
            ARRAY_PUSH(walker->arena, &name_space->imports,
                       tcl_route_to_exports(name_space->name, TCL_SEES_EXPORTS));
        set_routes(walker, name_space->entity, name_space->imports, &name_space->path);
        tcl_definition(walker, name_space->entity)->exports = buffer_slice(&name_space->exports);
    }
    for (size_t i = 0; i < walker->classes.entries.count; i++) {
        const TclClass *class = walker->classes.entries.items[i].pointer;
        if (class)
            set_routes(walker, class->entity, class->mixins, &class->parents);
    }
}

static bool is_provided_by(const void *package, const void *line)
{
    return ((const TclPackage *)package)->line <= *(const uint32_t *)line;
}

/* The package that a line belongs to: the last that is provided above it, or else the first in the
 * file. A module file, NAME-VERSION.tm, provides NAME without saying so. */
static Slice package_at(const TclWalker *walker, Slice path, uint32_t line)
{
    if (walker->packages.count == 0)
        return slice_ends_with(path, SLICE(".tm")) ? slice_before_last(path_name(path), '-')
                                                   : EMPTY_SLICE;
    size_t count = ARRAY_COUNT_BEFORE(&walker->packages, &line, is_provided_by);
    return walker->packages.items[count > 0 ? count - 1 : 0].name;
}

static int package_order(const void *left_package, const void *right_package)
{
    const TclPackage *left = left_package;
    const TclPackage *right = right_package;
    int order = compare_numbers(left->line, right->line);
    return order ? order : slice_compare(left->name, right->name);
}

static void set_packages(TclWalker *walker, Slice path)
{
    ARRAY_SORT(&walker->packages, package_order);
    for (EntityId id = 1; id <= walker->entities.count; id++) {
        const XrefDefinition *definition = tcl_definition(walker, id);
        if (!(XREF_SPACE_BIT(definition->space) & (TCL_SEES_COMMANDS | TCL_SEES_MEMBERS)))
            continue;
        Slice package = package_at(walker, path, definition->span.line);
        if (package.length > 0)
            tcl_set_detail(walker, id, "package", package);
    }
}

static int entity_order(const void *left_entity, const void *right_entity)
{
    const XrefDefinition *left = &((const Entity *)left_entity)->definition;
    const XrefDefinition *right = &((const Entity *)right_entity)->definition;
    int order = span_order(left->span, right->span);
    return order ? order : slice_compare(left->name, right->name);
}

/* A comment that holds a topic is left to that topic. */
static void set_summaries(const Source *source, TclWalker *walker, const Topics *topics)
{
    size_t next_topic = 0;
    for (size_t i = 0; i < walker->entities.count; i++) {
        XrefDefinition *definition = &walker->entities.items[i].definition;
        Slice comment = definition->comment;
        if (comment.length == 0)
            continue;
        if (topics_lie_within(topics, &next_topic, tcl_span_of(&walker->positions, comment).line,
                              tcl_last_line_of(&walker->positions, comment)))
            definition->comment = EMPTY_SLICE;
        plain_comment_describe(source, definition);
    }
}

/* The namespace or class around each line, from line 0 to the last that has one. A region comes
 * after those that hold it. */
static SliceArray scopes_by_line(const TclWalker *walker)
{
    SliceArray scopes = {0};
    for (size_t i = 0; i < walker->regions.count; i++) {
        const TclRegion *region = &walker->regions.items[i];
        while (scopes.count <= region->last_line && !walker->arena->failed)
            ARRAY_PUSH(walker->arena, &scopes, EMPTY_SLICE);
        for (size_t line = region->first_line; line <= region->last_line && line < scopes.count;
             line++)
            scopes.items[line] = region->name;
    }
    return scopes;
}

static Place place_at(const void *context, uint32_t line)
{
    const SliceArray *scopes = context;
    Name scope = line < scopes->count ? scopes->items[line] : EMPTY_SLICE;
    return (Place){.scope = scope, .enclosing = scope};
}

/* TclOO calls a method that only the object itself may use "unexported". */
static void set_visibilities(TclWalker *walker)
{
    for (EntityId id = 1; id <= walker->entities.count; id++) {
        Slice protection = tcl_detail(walker, id, "protection");
        tcl_definition(walker, id)->visibility =
            protection.length == 0            ? XREF_VISIBLE_UNKNOWN
            : slice_is(protection, "public")  ? XREF_VISIBLE_PUBLIC
            : slice_is(protection, "private") ? XREF_VISIBLE_PRIVATE
                                              : XREF_VISIBLE_PROTECTED;
    }
}

static void add_definitions(TclWalker *walker, const Source *source)
{
    Topics topics = topics_read(source);
    ARRAY_SORT(&walker->entities, entity_order);
    set_summaries(source, walker, &topics);
    set_visibilities(walker);
    EntityFinder finder = {walker->arena, walker->entities.items, walker->entities.count,
                           .tag_spaces = TCL_SEES_QUALIFIERS};
    SliceArray scopes = topics.topics.count > 0 ? scopes_by_line(walker) : (SliceArray){0};
    topics_join(&topics, &(Joiner){source, walker->builder, &finder, .place_at = place_at,
                                   .context = &scopes});
    for (size_t i = 0; i < walker->entities.count; i++)
        xref_add_definition(walker->builder, &walker->entities.items[i].definition);
}

static int error_order(const void *left_error, const void *right_error)
{
    const SyntaxError *left = left_error;
    const SyntaxError *right = right_error;
    return left->text.data == right->text.data  ? strcmp(left->message, right->message)
           : left->text.data < right->text.data ? -1
                                                : 1;
}

static void add_diagnostics(TclWalker *walker)
{
    ARRAY_SORT(&walker->reader.errors, error_order);
    for (size_t i = 0; i < walker->reader.errors.count; i++) {
        const SyntaxError *error = &walker->reader.errors.items[i];
        xref_add_diagnostic(walker->builder,
                            tcl_span_of(&walker->positions, (Slice){error->text.data, 1}),
                            slice_of(error->message));
    }
}

static void extract(const Source *source, XrefBuilder *builder)
{
    Arena *arena = source->scratch;
    /* `source` stops at a Ctrl-Z, so that data can follow a script. */
    const char *end = memchr(source->text.data, '\x1a', source->text.length);
    TclWalker walker = {
        .arena = arena,
        .builder = builder,
        .interpret = tcl_interpret,
        .is_builtin = tcl_is_builtin,
        .reader = {arena, end ? slice_between(source->text.data, end) : source->text, {0}},
        .positions = tcl_positions_of(arena, source->text),
        .namespaces = map_on(arena),
        .classes = map_on(arena),
        .commands = map_on(arena),
        .variables = map_on(arena),
        .frames = map_on(arena),
        .renamed = map_on(arena),
        .has_tests =
            slice_ends_with(source->path, SLICE(".test")) || strstr(source->text.data, "tcltest"),
        .key = buffer_on(arena),
    };
    walker.global = tcl_namespace(&walker, EMPTY_SLICE);
    if (!walker.global)
        return;
    tcl_walk_file(&walker);
    complete_scopes(&walker);
    set_packages(&walker, source->path);
    add_definitions(&walker, source);
    add_diagnostics(&walker);
}

static const FrontEnd front_end = {.version = 4, .extract = extract};

const Language tcl_language = {
    .name = "tcl",
    .endings = WORDS("tcl", "exp", "tm", "itcl", "itk"),
    .shared_endings = WORDS("cfg", "test"),
    .recognises = tcl_recognises,
    .interpreters = WORDS("tclsh", "wish", "expect"),
    .line_comments = WORDS("#"),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(";", "{"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "\n"),
    .prototypes.parameters = PARAMETERS_IN_BRACES,
    .prototypes.line_extender = '\\',
    .prototypes.has_lone_quotes = true,
    .highlighting = {"\"", "", HIGHLIGHT_SPACED_COMMENTS},
    .keywords =
        "break catch constructor continue destructor else elseif error expr for foreach global if "
        "incr method namespace package proc return set source switch try uplevel upvar variable "
        "while",
    .front_end = &front_end,
};
