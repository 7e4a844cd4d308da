#include "lang/comments/doxygen/linker.h"

#include "base/buffer.h"
#include "lang/comments/doxygen/target.h"
#include "lang/shared/files.h"
#include "lang/shared/text.h"

enum { LONGEST_TITLE = 200 };

unsigned spaces_of_doc_link(Name name, bool is_called)
{
    bool is_constructor = is_called || slice_equal(name_last(name), name_last(name_parent(name)));
    return XREF_ALL_SPACES &
           ~(unsigned)(SEES_FILES | SEES_TYPEDEF_TAGS | (is_constructor ? 0 : SEES_CONSTRUCTORS));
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
    reference.shows = link->is_copied ? XREF_SHOWS_DEFINITION : 0;
    return reference;
}

static void add_printed(Linker *linker, const Doc *doc, const DocLink *link)
{
    XrefReference reference = linker_reference(linker, doc, link);
    reference.flags = XREF_TENTATIVE;
    reference.shows |= XREF_ONLY_WHERE_PRINTED;
    xref_add_reference(linker->builder, &reference);
}

void linker_add_printed(Linker *linker, const Doc *doc)
{
    for (size_t i = 0; i < doc->links.count; i++)
        add_printed(linker, doc, &doc->links.items[i]);
}

/* Doxygen leaves a word of small letters alone, even if a class has that name. */
static bool may_name_class(Slice word)
{
    return word.length > 1 && starts_identifier(word.data[0]) &&
           strspn(word.data, "abcdefghijklmnopqrstuvwxyz") < word.length &&
           !is_one_of(word.data[-1], "%@\\");
}

/* Returns the end of the word, or of the file's name that it starts. */
static const char *add_bare_word(Linker *linker, const Doc *doc, const char *at)
{
    Slice word = word_from(at);
    Target file = is_one_of(*slice_end(word), "./") ? target_read_explicit(at) : (Target){0};
    if (file.is_file) {
        add_printed(linker, doc, &(DocLink){file.text, .role = SLICE("file")});
        return target_end(&file);
    }
    if (may_name_class(word))
        add_printed(linker, doc,
                    &(DocLink){word, .name = word, .spaces = SEES_TAGS | SEES_TYPEDEF_TAGS});
    return slice_end(word);
}

void linker_add_bare_words(Linker *linker, const Doc *doc)
{
    for (size_t i = 0; i < doc->blocks.count; i++) {
        const DocBlock *block = &doc->blocks.items[i];
        for (const char *at = block->text.data;
             block->kind < DOC_CODE && at < slice_end(block->text);)
            at = is_name_byte(*at) ? add_bare_word(linker, doc, at) : at + 1;
    }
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
        if (word_is_among(definition.kind, "page group"))
            definition.declaration = doc->text;
        xref_add_definition(linker->builder, &definition);
    }
}
