#include "lang/pages/rst/rst.h"

#include "lang/pages/sphinx/conf.h"
#include "lang/pages/sphinx/outline.h"
#include "lang/pages/sphinx/rst_syntax.h"

static void extract(const Source *source, XrefBuilder *builder)
{
    SphinxPage page = page_open(source, builder);
    rst_read(&page, source->text);
    outline_close(&page);
    /* A page about Python takes Python's names before their namesakes in other languages. */
    if (!page.cites_c)
        xref_builder_set_realm(builder, SLICE("python"));
}

const FrontEnd rst_front_end = {.version = 6, .extract = extract, .survey = conf_survey_pages};

const Language rst_language = {
    .name = "rst",
    .family = "",
    .aliases = WORDS("restructuredtext"),
    .endings = WORDS("rst"),
    .front_end = &rst_front_end,
};
