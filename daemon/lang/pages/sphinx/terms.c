/* The directives whose terms are linked to like labels: `glossary`, `option`, `envvar` and
 * `confval`. */
#include "lang/pages/sphinx/directives.h"
#include "lang/pages/sphinx/outline.h"
#include "lang/shared/blocks.h"
#include "lang/shared/text.h"

/* A definition is indented below its terms, or in MyST starts with a colon. */
static void read_glossary(SphinxPage *page, Slice body)
{
    size_t margin = SIZE_MAX;
    for (Slice line; slice_next(&body, '\n', &line);) {
        Slice term = slice_trim(line);
        if (term.length == 0 || indent_of(line.data) > margin || is_one_of(*term.data, ":."))
            continue;
        margin = indent_of(line.data);
        const char *key = memmem(term.data, term.length, " : ", strlen(" : "));
        outline_add_term(page, SLICE("term"), key ? slice_between(term.data, key) : term);
    }
}

/* `-d N, --depth=N` */
static void read_options(SphinxPage *page, Slice usages)
{
    for (Slice line; slice_next(&usages, '\n', &line);) {
        for (Slice usage; slice_next(&line, ',', &usage);) {
            Slice option = place_option(slice_trim(usage));
            if (option.length > 0)
                outline_add_term(page, SLICE("option"), option);
        }
    }
}

bool terms_follow(SphinxPage *page, const Directive *directive)
{
    Slice name = directive->name;
    if (slice_starts_with(name, SLICE("std:")))
        name = slice_after_last(name, ':');
    if (slice_is(name, "glossary"))
        read_glossary(page, directive->body);
    else if (word_is_among(name, "option cmdoption"))
        read_options(page, directive->argument);
    else if (word_is_among(name, "envvar confval") && directive->argument.length > 0)
        outline_add_term(page, name, directive->argument);
    else
        return false;
    return true;
}
