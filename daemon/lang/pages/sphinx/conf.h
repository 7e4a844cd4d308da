/* Reads what a Sphinx project's conf.py plainly says about how pages are printed.
 *
 * The file is a program, and is never run. Where it computes a setting, the value that prints the
 * most is assumed. What is found is packed as *settings*: `key=value` pairs with one NUL between
 * each two, which a front end's survey passes on to its sources. The keys are:
 *
 *     folder            of the project; if `conf` is absent too, this is a guess
 *     conf, myst        there is a conf.py, and it reads Markdown
 *     default_role, primary_domain
 *     linkcode          each description links to the lines of its code
 *     autosectionlabel  each title is a label
 *     no-object-entries a table of contents leaves out the symbols that a page describes
 *     automarkup        it has Linux's extension of that name
 *     breathe-members   and likewise each option in `breathe_default_members`
 *     breathe-macro-bodies  Breathe prints what a macro stands for
 *     members and the other names of autodoc's options, with their default values
 */
#ifndef XREF_LANG_PAGES_SPHINX_CONF_H
#define XREF_LANG_PAGES_SPHINX_CONF_H

#include "base/name.h"
#include "lang/shared/source.h"

/* The settings for the pages in a folder, from the nearest conf.py at or above it. */
Slice conf_survey_pages(Survey *survey, Slice folder);

/* Those that bear on docstrings, from a conf.py in a usual place such as `docs`, beside the folder
 * or one above it. Empty if there is none. */
Slice conf_survey_code(Survey *survey, Slice folder);

/* Whether the settings have the key. `value` may be NULL. */
bool conf_setting(Slice settings, const char *key, Slice *value);

#endif
