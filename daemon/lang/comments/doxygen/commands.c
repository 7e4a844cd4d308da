#include "lang/comments/doxygen/commands.h"

#include "lang/shared/text.h"

static const struct {
    CommandKind kind;
    const char *words;
} commands[] = {
    {COMMAND_PARAGRAPH, "param return returns note tparam retval result throw throws exception "
                        "details pre post warning attention remark remarks todo bug deprecated "
                        "since version author authors date copyright par li arg invariant test"},
    {COMMAND_BRIEF, "brief short summary"},
    {COMMAND_STYLE, "a b c e em p n endlink literal"},
    {COMMAND_REF, "ref link linkplain subpage"},
    {COMMAND_SEE, "see sa"},
    {COMMAND_COPY, "copydoc copybrief copydetails"},
    {COMMAND_CODE, "code verbatim dot msc startuml htmlonly latexonly"},
    {COMMAND_SETTING, "ingroup relates relatesalso memberof internal overload headerfile cond "
                      "endcond private public protected include snippet image"},
    {COMMAND_FILE, "file"},
    {COMMAND_TYPE, "struct class union enum interface"},
    {COMMAND_DECLARATION, "fn var def typedef property namespace concept"},
    {COMMAND_PAGE, "page mainpage defgroup addtogroup weakgroup name dir example"},
    {COMMAND_LABEL, "anchor section subsection subsubsection paragraph"},
};

Command command_at(const char *cursor)
{
    Command command = {.end = cursor + 1};
    char before = cursor[-1];
    if ((*cursor != '@' && *cursor != '\\') || !starts_identifier(cursor[1]) || is_letter(before) ||
        is_digit(before) || before == '\\' || before == '@')
        return command;
    command.word = word_from(cursor + 1);
    command.end += command.word.length;
    /* This spares the search for many of kernel-doc's parameters. */
    if (slice_contains(command.word, '_'))
        return command;
    for (size_t i = 0; i < COUNT_OF(commands) && command.kind == COMMAND_UNKNOWN; i++)
        if (word_is_among(command.word, commands[i].words))
            command.kind = commands[i].kind;
    return command;
}
