/* Recognises the commands of Doxygen and Javadoc, such as `@brief` and `\ref`.
 *
 * There are well over a hundred, but the parser treats them in only a few ways. So a table sorts
 * them into kinds, and the rest of the code asks for the kind. */
#ifndef XREF_LANG_COMMENTS_DOXYGEN_COMMANDS_H
#define XREF_LANG_COMMENTS_DOXYGEN_COMMANDS_H

#include "base/slice.h"

typedef enum {
    COMMAND_UNKNOWN,
    COMMAND_BRIEF,
    COMMAND_REF,       /* links to the one name after it */
    COMMAND_COPY,      /* likewise, and stands apart from the text */
    COMMAND_SEE,       /* links to a list of names */
    COMMAND_STYLE,     /* within a sentence */
    COMMAND_CODE,      /* opens a block that is not prose, up to its `@end...` */
    COMMAND_PARAGRAPH, /* opens a paragraph that is no summary */
    COMMAND_SETTING,   /* takes the rest of its line */
    COMMAND_FILE,
    COMMAND_TYPE,        /* names the struct, class, union or enum that the comment describes */
    COMMAND_DECLARATION, /* likewise for anything else */
    COMMAND_PAGE,        /* defines a label, and makes the comment its text */
    COMMAND_LABEL,       /* defines a label within a text */
} CommandKind;

typedef struct {
    CommandKind kind;
    Slice word; /* empty if no command is there */
    const char *end;
} Command;

/* The command whose `@` or `\` is at `cursor`. The byte before that must be readable. */
Command command_at(const char *cursor);

/* After `#`, these words are the preprocessor's and not the names of members. */
static inline bool is_directive_word(Slice word)
{
    return word_is_among(word, "include includes included define defines defined undef if ifdef "
                               "ifdefs ifndef else elif endif pragma error warning line import");
}

#endif
