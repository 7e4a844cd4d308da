#include "lang/pages/sphinx/directives.h"

#include "lang/pages/sphinx/conf.h"
#include "lang/pages/sphinx/outline.h"
#include "lang/shared/text.h"

void page_enter(SphinxPage *page, Slice kind, const Citation *citation)
{
    if (citation->is_module) {
        page->module = citation->name;
    } else if (word_is_among(kind, "class exception struct union") && citation->name.length > 0) {
        Name name = citation->name;
        size_t length = page->module.length;
        bool spells_module = length > 0 && name.length > length &&
                             slice_starts_with(name, page->module) && name.data[length] == '\0';
        page->class_name = spells_module ? slice_from(name, length + 1) : name;
    }
}

/* The directives that only say how names are looked up. */
static bool scope_follow(SphinxPage *page, const Directive *directive)
{
    Slice name = slice_after_last(directive->name, ':');
    Slice argument = word_is_among(directive->argument, "None NULL nullptr 0")
                         ? EMPTY_SLICE
                         : directive->argument;
    SliceArray *pushed = &page->pushed_namespaces;
    if (slice_is(name, "default-domain")) {
        page->usual_domain = domain_named(argument);
    } else if (slice_is(name, "default-role")) {
        page->default_role = argument;
    } else if (slice_is(name, "currentmodule")) {
        page->module = name_parse(page->arena, argument);
    } else if (slice_is(name, "namespace")) {
        page->namespace_name = name_parse(page->arena, argument);
        pushed->count = 0;
    } else if (slice_is(name, "namespace-push")) {
        ARRAY_PUSH(page->arena, pushed, page->namespace_name);
        page->namespace_name =
            name_join(page->arena, page->namespace_name, name_parse(page->arena, argument));
    } else if (slice_is(name, "namespace-pop")) {
        page->namespace_name = pushed->count > 0 ? pushed->items[--pushed->count] : EMPTY_SLICE;
    } else {
        return false;
    }
    return true;
}

/* The first that knows a directive takes it. */
static DirectiveFamily *const families[] = {
    scope_follow,   includes_follow,   toctree_follow, terms_follow,
    breathe_follow, kernel_doc_follow, autodoc_follow, description_follow,
};

/* What a link to the directive's label shows. */
static Slice caption_of(const Directive *directive)
{
    Slice caption = directive->argument;
    if (directive_option(directive, "caption", &caption) || !slice_is(directive->name, "figure"))
        return caption;
    caption = slice_trim(directive->body);
    const char *gap = memmem(caption.data, caption.length, "\n\n", 2);
    return gap ? slice_between(caption.data, gap) : caption;
}

static void read_labels(SphinxPage *page, const Directive *directive)
{
    Slice name;
    if (directive_option(directive, "name", &name) && name.length > 0)
        outline_add_label(page, name);
    /* These print nothing themselves, so a label above them names what follows. */
    if (!word_is_among(slice_after_last(directive->name, ':'),
                       "include mdinclude index module currentmodule namespace highlight rst-class "
                       "default-domain default-role"))
        outline_settle_labels(page, caption_of(directive));
}

static bool is_listed_in_contents(const SphinxPage *page, const Directive *directive)
{
    return page->is_document && !conf_setting(page->settings, "no-object-entries", NULL) &&
           !directive_option(directive, "no-contents-entry", NULL) &&
           !directive_option(directive, "nocontentsentry", NULL);
}

void directive_follow(SphinxPage *page, const Directive *directive)
{
    read_labels(page, directive);
    page->listed_in = is_listed_in_contents(page, directive) ? outline_current(page) : EMPTY_SLICE;
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        if (families[i](page, directive))
            break;
    }
    page->listed_in = EMPTY_SLICE;
}
