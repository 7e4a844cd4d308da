#ifndef XREF_LANG_CODE_PYTHON_PYTHON_H
#define XREF_LANG_CODE_PYTHON_PYTHON_H

#include "lang/shared/source.h"

extern const FrontEnd python_front_end;

#endif
