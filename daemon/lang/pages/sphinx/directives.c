#include "lang/pages/sphinx/directives.h"

#include "lang/shared/text.h"

void page_enter(SphinxPage *page, Slice kind, const Citation *citation)
{
    if (citation->is_module) {
        page->module = citation->name;
    } else if (word_is_among(kind, "class exception struct union") && citation->name.length > 0) {
        bool spells_module =
            page->module.length > 0 && slice_equal(name_parent(citation->name), page->module);
        page->class_name = spells_module ? name_last(citation->name) : citation->name;
    }
}

/* The directives that only say where names are looked up. */
static bool scope_follow(SphinxPage *page, const Directive *directive)
{
    Slice name = slice_after_last(directive->name, ':');
    if (!word_is_among(name, "default-domain currentmodule namespace"))
        return false;
    Name argument = word_is_among(directive->argument, "None NULL nullptr 0")
                        ? EMPTY_SLICE
                        : name_parse(page->arena, directive->argument);
    if (slice_is(name, "default-domain")) {
        Slice prefix = arena_format(page->arena, "%.*s:", SLICE_ARGUMENTS(argument));
        page->usual_domain = domain_of(&prefix, DOMAIN_PYTHON);
    } else if (slice_is(name, "currentmodule")) {
        page->module = argument;
    } else {
        page->namespace_name = argument;
    }
    return true;
}

/* The first that knows a directive takes it. */
static DirectiveFamily *const families[] = {
    scope_follow,
    autodoc_follow,
    description_follow,
};

void directive_follow(SphinxPage *page, const Directive *directive)
{
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        if (families[i](page, directive))
            return;
    }
}
