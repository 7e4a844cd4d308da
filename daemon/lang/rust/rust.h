#ifndef XREF_LANG_RUST_H
#define XREF_LANG_RUST_H

#include "lang/source.h"

extern const FrontEnd rust_front_end;

#endif
