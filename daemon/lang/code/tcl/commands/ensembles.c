/* Ensembles: commands whose first argument picks another command. */
#include "lang/code/tcl/commands/commands.h"
#include "lang/code/tcl/model/definitions.h"
#include "lang/code/tcl/model/links.h"

/* The values of the options; NULL for one that is not given. */
typedef struct {
    const Word *command;
    const Word *map;
    const Word *subcommands;
    const Word *parameters;
} EnsembleOptions;

static EnsembleOptions read_options(TclCall words)
{
    EnsembleOptions options = {0};
    for (size_t i = 0; i + 1 < words.count; i += 2) {
        const Word *value = &words.words[i + 1];
        if (slice_trim(value->text).length == 0)
            continue;
        if (word_is(&words.words[i], "-command"))
            options.command = value;
        else if (word_is(&words.words[i], "-map"))
            options.map = value;
        else if (word_is(&words.words[i], "-subcommands"))
            options.subcommands = value;
        else if (word_is(&words.words[i], "-parameters"))
            options.parameters = value;
    }
    return options;
}

static Slice literal_list(const Word *word)
{
    return word && word_is_verbatim(word) ? word->text : EMPTY_SLICE;
}

static void define_subcommand(TclWalker *walker, Name ensemble, const Word *word,
                              const Word *target)
{
    TclName name;
    TclName origin;
    if (!tcl_command_name(walker->arena, word, &name) ||
        !tcl_command_name(walker->arena, target, &origin))
        return;
    XrefReference route = tcl_command_reference(walker, &origin, XREF_USE);
    tcl_link(walker, route, &origin);
    EntityId id = tcl_define(walker, name_join(walker->arena, ensemble, name.name), name.written,
                             TCL_SUBCOMMAND, "subcommand");
    tcl_set_detail(walker, id, "origin_name", origin.text);
    tcl_make_alias(walker, id, route);
    tcl_definition(walker, id)->comment = EMPTY_SLICE;
    tcl_definition(walker, id)->last_line = 0;
}

static void define_subcommands(TclWalker *walker, Name ensemble, const EnsembleOptions *options)
{
    Map listed = map_on(walker->arena);
    Word word;
    Word prefix;
    Word target;
    for (Slice rest = literal_list(options->subcommands); tcl_next_element(&rest, &word);)
        map_add(&listed, word.text);
    for (Slice rest = literal_list(options->map);
         tcl_next_element(&rest, &word) && tcl_next_element(&rest, &prefix);) {
        MapEntry *entry = map_find(&listed, word.text);
        if (entry)
            entry->number = true; /* mapped */
        if ((entry || listed.entries.count == 0) && tcl_next_element(&prefix.text, &target))
            define_subcommand(walker, ensemble, &word, &target);
    }
    if (options->map && !word_is_verbatim(options->map))
        return;
    for (Slice rest = literal_list(options->subcommands); tcl_next_element(&rest, &word);) {
        const MapEntry *entry = map_find(&listed, word.text);
        if (entry && !entry->number)
            define_subcommand(walker, ensemble, &word, &word);
    }
}

static void create(TclWalker *walker, TclCall call)
{
    const TclNamespace *here = walker->context.name_space;
    EnsembleOptions options = read_options(tcl_call_from(call, 2));
    TclName name = {.written = call.words[0].text};
    Name whole = here ? here->name : EMPTY_SLICE;
    if (options.command && !(tcl_command_name(walker->arena, options.command, &name) &&
                             tcl_qualify(walker, &name, &whole)))
        return;
    if (whole.length == 0 || !here)
        return;
    tcl_link_qualifiers(walker, &name);
    EntityId id = tcl_define(walker, whole, tcl_name_tail(&name), TCL_COMMAND, "ensemble");
    tcl_set_detail(walker, id, "protection", SLICE("public"));
    tcl_set_detail(walker, id, "scope", tcl_absolute_text(walker->arena, here->name));
    /* With parameters, the subcommand is not the word after the ensemble. */
    if (options.parameters)
        return;
    if (options.map || options.subcommands)
        define_subcommands(walker, whole, &options);
    else
        tcl_set_route(walker, id, XREF_REOPENED,
                      tcl_route_to_exports(here->name, TCL_SEES_SUBCOMMANDS));
}

static void configure(TclWalker *walker, TclCall call)
{
    TclName name;
    Name whole;
    tcl_link_command(walker, &call.words[2], XREF_USE);
    if (!tcl_command_name(walker->arena, &call.words[2], &name) ||
        !tcl_qualify(walker, &name, &whole))
        return;
    EnsembleOptions options = read_options(tcl_call_from(call, 3));
    if (options.map)
        define_subcommands(walker, tcl_find_command(walker, whole) ? whole : name.name, &options);
}

void tcl_on_namespace_ensemble(TclWalker *walker, TclCall call)
{
    if (call.count > 1 && word_is(&call.words[1], "create"))
        create(walker, call);
    else if (call.count > 2)
        configure(walker, call);
}
