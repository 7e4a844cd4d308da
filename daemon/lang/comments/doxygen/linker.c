#include "lang/comments/doxygen/linker.h"

#include "base/buffer.h"
#include "lang/shared/files.h"

enum { LONGEST_TITLE = 200 };

unsigned spaces_of_doc_link(Name name, bool is_called)
{
    bool is_constructor = is_called || slice_equal(name_last(name), name_last(name_parent(name)));
    return XREF_ALL_SPACES & ~(unsigned)(SEES_FILES | (is_constructor ? 0 : SEES_CONSTRUCTORS));
}

static XrefReference reference_of(const Linker *linker, const DocLink *link)
{
    Arena *arena = linker->source->scratch;
    if (slice_is(link->role, "file"))
        return file_reference(arena, link->written, linker->source->path);
    Buffer text = buffer_on(arena);
    if (!slice_equal(link->name, link->written))
        buffer_append_collapsed(&text, link->written);
    bool is_absolute = slice_is(link->role, "absolute");
    return (XrefReference){
        .name = link->name,
        .text = buffer_slice(&text),
        .separator = XREF_COLONS,
        .order = is_absolute ? XREF_ABSOLUTE : XREF_RELATIVE,
        .spaces = link->spaces,
        .scope = is_absolute ? EMPTY_SLICE : linker->place.scope,
        .using_scopes = linker->place.using_scopes,
        .using_count = linker->place.using_count,
        .signature = link->signature,
    };
}

XrefReference linker_reference(Linker *linker, const Doc *doc, const DocLink *link)
{
    XrefReference reference = reference_of(linker, link);
    reference.type = XREF_TEXT;
    reference.flags = link->flags | linker->flags;
    reference.span = span_in_doc(&linker->counter, doc, link->written);
    reference.enclosing = linker->place.enclosing;
    return reference;
}

void linker_add_all(Linker *linker, const Doc *doc)
{
    for (size_t i = 0; i < doc->links.count; i++) {
        XrefReference reference = linker_reference(linker, doc, &doc->links.items[i]);
        xref_add_reference(linker->builder, &reference);
    }
    linker_add_labels(linker, doc);
}

void linker_add_labels(Linker *linker, const Doc *doc)
{
    for (size_t i = 0; i < doc->labels.count; i++) {
        const DocLabel *label = &doc->labels.items[i];
        Buffer summary = buffer_on(doc->arena);
        if (label->title.length <= LONGEST_TITLE)
            buffer_append_collapsed(&summary, label->title);
        XrefDefinition definition = {.name = label->name,
                                     .space = XREF_SPACE_TOPIC,
                                     .kind = slice_of(label->kind),
                                     .summary = buffer_slice(&summary),
                                     .span = span_in_doc(&linker->counter, doc, label->name)};
        xref_add_definition(linker->builder, &definition);
    }
}
