/* cfggen's schema language: structs, interfaces, tables and enums, in modules that folders name. */
#ifndef XREF_LANG_CODE_CFG_CFG_H
#define XREF_LANG_CODE_CFG_CFG_H

#include "lang/shared/source.h"

extern const FrontEnd cfg_front_end;

#endif
