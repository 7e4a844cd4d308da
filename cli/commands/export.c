/* Writes the index in the format of another tool. */
#include "export/export.h"
#include "commands/commands.h"

static const struct {
    const char *name;
    XrefStatus (*write)(Session *session, const char *path);
} formats[] = {
    {"tags", export_tags},
    {"etags", export_etags},
    {"doxygen-tag", export_doxygen_tag},
    {"inventory", export_inventory},
    {"searchfox", export_searchfox},
    {"xref", export_portable},
};

XrefStatus run_export(Session *session, const Command *command)
{
    const SliceArray *words = &session->options.words;
    Buffer names = buffer_on(&session->arena);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (words->count == 2 && slice_is(words->items[0], formats[i].name))
            return formats[i].write(session, words->items[1].data);
        buffer_format(&names, "%s%s", i > 0 ? ", " : "", formats[i].name);
    }
    return FAIL(XREF_INVALID, "usage: xrefctl export %s; the formats are %s", command->synopsis,
                buffer_slice(&names).data);
}
