#include "lang/front_ends.h"

#include "lang/c/c.h"
#include "lang/cfg/cfg.h"
#include "lang/javascript/javascript.h"
#include "lang/markdown/markdown.h"
#include "lang/python/python.h"
#include "lang/rst/rst.h"
#include "lang/rust/rust.h"
#include "lang/tcl/tcl.h"
#include "lang/topics/topics.h"

static const struct {
    const char *language;
    const FrontEnd *front_end;
} front_ends[] = {
    {"c", &c_front_end},
    {"cfg", &cfg_front_end},
    {"javascript", &javascript_front_end},
    {"markdown", &markdown_front_end},
    {"python", &python_front_end},
    {"rst", &rst_front_end},
    {"rust", &rust_front_end},
    {"tcl", &tcl_front_end},
    {"typescript", &javascript_front_end},
};

const FrontEnd *front_end_for(const Language *language, bool topics_only)
{
    for (size_t i = 0; !topics_only && i < COUNT_OF(front_ends); i++) {
        if (strcmp(front_ends[i].language, language->name) == 0)
            return front_ends[i].front_end;
    }
    return &topics_front_end;
}
