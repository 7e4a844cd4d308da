/* Which front end reads which language. */
#ifndef XREF_LANG_FRONT_ENDS_H
#define XREF_LANG_FRONT_ENDS_H

#include "lang/language.h"

const FrontEnd *front_end_for(const Language *language, bool topics_only);

#endif
