#include "resolve/includes.h"

#include "resolve/choose.h"

FileId included_file(Snapshot *snapshot, const IndexedFile *file, const Reference *include)
{
    snapshot_reset_scratch(snapshot);
    Rules rules = reference_rules(&file->findings, include);
    Viewer viewer = {.file = file, .type = XREF_INCLUDE, .spaces = rules.spaces};
    InterpretationArray list =
        interpretations_of(&snapshot->scratch, file->findings.realm, include->identifier, &rules);
    Choice choice = {0};
    for (size_t i = 0; i < list.count && !choice_is_made(choice); i++)
        choice = choose(snapshot, &viewer, list.items[i].name, list.items[i].match);
    return choice.best ? choice.best->file->id : 0;
}

void add_includes(Snapshot *snapshot, const IndexedFile *file, Arena *arena, TupleArray *includes)
{
    for (size_t i = 0; i < file->findings.entries.count; i++) {
        Entry entry = findings_entry(&file->findings, i);
        Reference reference;
        while (entry_next_reference(&entry, &reference)) {
            FileId included = reference_type(&reference) == XREF_INCLUDE
                                  ? included_file(snapshot, file, &reference)
                                  : 0;
            if (included)
                add_include(file->id, included, arena, includes);
        }
    }
}
