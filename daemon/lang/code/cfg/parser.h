/* Reads a schema's declarations. After an error it goes on at the next member or declaration. */
#ifndef XREF_LANG_CODE_CFG_PARSER_H
#define XREF_LANG_CODE_CFG_PARSER_H

#include "lang/code/cfg/lexer.h"
#include "lang/code/cfg/schema.h"

/* Other programs use the ending .cfg too. The tokens end with CFG_END. */
bool cfg_is_schema(const CfgToken *tokens);

void cfg_parse(CfgSchema *schema, const CfgToken *tokens);

#endif
