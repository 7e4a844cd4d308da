#ifndef XREF_LANG_CODE_RUST_RUST_H
#define XREF_LANG_CODE_RUST_RUST_H

#include "lang/shared/source.h"

extern const FrontEnd rust_front_end;

#endif
