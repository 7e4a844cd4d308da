#ifndef XREF_LANG_PYTHON_H
#define XREF_LANG_PYTHON_H

#include "lang/source.h"

extern const FrontEnd python_front_end;

#endif
