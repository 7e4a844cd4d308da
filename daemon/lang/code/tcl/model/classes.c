#include "lang/code/tcl/model/classes.h"

#include "lang/code/tcl/model/definitions.h"

static TclNamespace *namespace_of_methods(TclWalker *walker, Name name, ObjectSystem system)
{
    if (system == TCL_OO) {
        TclNamespace *name_space = tcl_new_namespace(walker, EMPTY_SLICE);
        if (name_space)
            name_space->is_object = true;
        return name_space;
    }
    TclNamespace *name_space = name.length ? tcl_namespace(walker, name) : NULL;
    if (name_space && system == TCL_SNIT) {
        SliceArray path = {0};
        ARRAY_PUSH(walker->arena, &path, name_parent(name));
        tcl_set_path(walker, name_space, path);
    }
    return name_space;
}

TclClass *tcl_class(TclWalker *walker, Name name, ObjectSystem system)
{
    MapEntry *entry = name.length ? map_add(&walker->classes, name) : NULL;
    if (entry && entry->pointer)
        return entry->pointer;
    TclClass *class = ARENA_NEW(walker->arena, TclClass);
    if (!class)
        return NULL;
    *class = (TclClass){
        .name = name,
        .system = system,
        .name_space = namespace_of_methods(walker, name, system),
        .methods = map_on(walker->arena),
        .variables = map_on(walker->arena),
    };
    if (entry)
        entry->pointer = class;
    return class;
}

TclClass *tcl_find_class(TclWalker *walker, const TclName *name)
{
    const TclNamespace *here = name->is_absolute ? walker->global : walker->context.name_space;
    if (!here || walker->classes.entries.count == 0)
        return NULL;
    const MapEntry *entry = tcl_find_in(walker, &walker->classes, here->name, name->name);
    for (size_t i = 0; !entry && i < here->fallbacks.count; i++)
        entry = tcl_find_in(walker, &walker->classes, here->fallbacks.items[i], name->name);
    return entry ? entry->pointer : NULL;
}

const TclClass *tcl_class_with_variable(const TclClass *class, Slice identifier)
{
    const MapEntry *entry = class ? map_find(&class->variables, identifier) : NULL;
    return entry ? entry->pointer : NULL;
}
