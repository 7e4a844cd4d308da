/* cfggen's schema language: structs, interfaces, tables and enums, in modules that folders name. */
#ifndef XREF_LANG_CFG_H
#define XREF_LANG_CFG_H

#include "lang/source.h"

extern const FrontEnd cfg_front_end;

#endif
