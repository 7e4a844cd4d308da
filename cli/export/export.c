#include "export/export.h"

#include "output/disk.h"

XrefStatus visit_outlines(Session *session, OutlineVisitor *visit, void *context)
{
    FileArray files = {0};
    Arena scratch = {0};
    XrefStatus status = load_files(session->store, &session->arena, &files);
    for (size_t i = 0; status == XREF_OK && i < files.count; i++) {
        SymbolArray symbols = {0};
        status = load_outline(session->store, &scratch, files.items[i].path, &symbols);
        if (status == XREF_OK)
            status = visit(context, &scratch, &files.items[i], &symbols);
        if (status == XREF_OK)
            status = arena_status(&scratch);
        arena_reset(&scratch);
    }
    arena_release(&scratch);
    return status;
}

XrefStatus export_save(Session *session, const char *path, Slice bytes)
{
    TRY(arena_status(&session->arena));
    if (strcmp(path, "-") != 0)
        return write_whole_file(path, bytes);
    buffer_append(&session->output.held, bytes);
    return XREF_OK;
}
