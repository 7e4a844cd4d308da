/* Joins portable databases. */
#include <sys/stat.h>

#include "commands/commands.h"

static XrefStatus open_input(const char *path, XrefStore **store)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return FAIL_SYSTEM("cannot read %s", path);
    if (!S_ISREG(status.st_mode))
        return FAIL(XREF_INVALID,
                    "%s is no portable database; make one with `xrefctl export xref FILE`", path);
    return xref_open(path, NULL, store);
}

XrefStatus run_merge(Session *session, const Command *command)
{
    const SliceArray *words = &session->options.words;
    if (words->count < 2)
        return FAIL(XREF_INVALID, "usage: xrefctl merge %s", command->synopsis);
    size_t count = words->count - 1;
    XrefStore **inputs = ARENA_NEW_ARRAY(&session->arena, XrefStore *, count);
    if (!inputs)
        return FAIL_NO_MEMORY();
    XrefStatus status = XREF_OK;
    for (size_t i = 0; status == XREF_OK && i < count; i++)
        status = open_input(words->items[i + 1].data, &inputs[i]);
    if (status == XREF_OK)
        status = xref_merge(inputs, count, words->items[0].data);
    for (size_t i = 0; i < count; i++)
        xref_close(inputs[i]);
    return status;
}
