/* Reads a schema's declarations by recursive descent. After a syntax error it reports that, and
 * goes on at the next member or declaration. */
#ifndef XREF_LANG_CODE_CFG_PARSER_H
#define XREF_LANG_CODE_CFG_PARSER_H

#include "lang/code/cfg/lexer.h"
#include "lang/code/cfg/schema.h"

/* Whether the file is a schema at all, since other programs use the ending .cfg too. The tokens end
 * with CFG_END. */
bool cfg_is_schema(const CfgToken *tokens);

void cfg_parse(CfgSchema *schema, const CfgToken *tokens);

#endif
