/* Runs a command whose first operand picks what it does, such as `export tags`. */
#include "commands/commands.h"

XrefStatus run_choice(Session *session, const Command *command)
{
    const SliceArray *words = &session->options.words;
    bool takes_operand = slice_contains(slice_of(command->synopsis), ' ');
    Buffer names = buffer_on(&session->arena);
    for (const Choice *choice = command->choices; choice->name; choice++) {
        if (words->count == 1U + takes_operand && slice_is(words->items[0], choice->name))
            return choice->run(session, takes_operand ? words->items[1].data : NULL);
        buffer_format(&names, "%s%s", names.length > 0 ? ", " : "", choice->name);
    }
    return FAIL(XREF_INVALID, "usage: xrefctl %s %s; the choices are %s", command->name,
                command->synopsis, buffer_slice(&names).data);
}
