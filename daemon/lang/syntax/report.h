/* Hands what a walk has recorded to the builder. */
#ifndef XREF_LANG_SYNTAX_REPORT_H
#define XREF_LANG_SYNTAX_REPORT_H

#include "lang/syntax/reader.h"

void report_findings(Reader *reader);

#endif
