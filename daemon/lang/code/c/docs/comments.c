/* Decides which entities each doc comment describes, and the scope of its links. */
#include "lang/code/c/docs/docs.h"
#include "lang/comments/doxygen/doxygen.h"
#include "lang/comments/doxygen/linker.h"

/* The entities that stand by one comment, as the struct and the typedef of one declaration do. */
typedef struct {
    Entity *items[4];
    size_t count;
} Neighbours;

/* The first comment with a summary is the symbol's own. Doxygen prints the others too. */
static void describe(Documenter *documenter, XrefDefinition *definition, const Doc *doc,
                     Slice comment)
{
    if (definition->comment.length > 0)
        strays_amend(&documenter->strays, definition,
                     definition->summary.length > 0 ? comment : definition->comment);
    if (definition->summary.length == 0)
        doc_describe(doc, comment, definition);
}

static Entity *find_subject(Documenter *documenter, const Doxygen *doxygen, const Comment *comment,
                            const Neighbours *neighbours)
{
    Wanted wanted = {.suffix = target_name(doxygen->doc.arena, &doxygen->subject),
                     .signature = target_signature(doxygen->doc.arena, &doxygen->subject),
                     .is_tag = doxygen->subject_is_tag,
                     .line = comment->last_line};
    for (size_t i = 0; i < neighbours->count; i++)
        if (name_ends_with(neighbours->items[i]->definition.name, wanted.suffix))
            return neighbours->items[i];
    return doxygen->subject_kind == SUBJECT_NAMED ? find_entity(&documenter->entities, wanted)
                                                  : NULL;
}

/* Changes `neighbours` to the entities that the comment describes. */
static void settle_subject(Documenter *documenter, Doxygen *doxygen, const Comment *comment,
                           Neighbours *neighbours)
{
    if (doxygen->subject_kind == SUBJECT_FILE || doxygen->subject_kind == SUBJECT_NONE)
        neighbours->count = 0;
    if (doxygen->subject_kind != SUBJECT_NAMED && doxygen->subject_kind != SUBJECT_PERHAPS)
        return;
    Entity *subject = find_subject(documenter, doxygen, comment, neighbours);
    if (doxygen->subject_kind == SUBJECT_PERHAPS && !subject)
        doxygen->heading_end = NULL;
    /* A heading that names nothing here is misspelt, or names what a macro makes of the code. */
    if (!subject && !doxygen->heading_end && doxygen->subject_kind == SUBJECT_NAMED)
        neighbours->count = 0;
    if (subject && (neighbours->count == 0 || subject->comment != neighbours->items[0]->comment))
        *neighbours = (Neighbours){{subject}, 1};
}

/* A type's members follow it among the entities, in much the order that its comment lists them. */
static void describe_members(Documenter *documenter, const Doc *doc, const Entity *type)
{
    enum { REACH = 1024 };
    const Parser *parser = documenter->parser;
    Entity *first = parser->entities.items + (type - parser->entities.items) + 1;
    size_t count = 0;
    while (count < REACH && first + count < parser->entities.items + parser->entities.count &&
           first[count].definition.span.line >= type->definition.span.line &&
           first[count].definition.span.line <= type->definition.last_line)
        count++;

    size_t next = 0;
    for (size_t i = 0; i < doc->blocks.count; i++) {
        const DocBlock *block = &doc->blocks.items[i];
        Slice identifier = slice_after_last(block->term, '.');
        for (size_t tried = 0; tried < count && block->kind == DOC_TERM; tried++) {
            XrefDefinition *definition = &first[next++ % count].definition;
            if (name_ends_with(definition->name, identifier)) {
                Doc member = doc_of_block(doc, block);
                describe(documenter, definition, &member, block->text);
                break;
            }
        }
    }
}

/* Links see the members of what the comment describes, and its neighbours in its scope. */
static Place place_of_links(const Parser *parser, const Comment *comment, const Entity *subject)
{
    Place place = parser_place_at(parser, comment->line);
    if (subject) {
        const XrefDefinition *definition = &subject->definition;
        bool has_members = (definition->flags & XREF_SCOPE) || definition->space == SPACE_TAG;
        place.enclosing = definition->name;
        if (has_members)
            place.scope = definition->name;
        else if (name_is_qualified(definition->name))
            place.scope = name_parent(definition->name);
    }
    return place;
}

/* What only the pages that print the comment need. */
static void add_for_doxygen(Documenter *documenter, const Doxygen *doxygen, const Comment *comment,
                            const Neighbours *neighbours, Linker *linker)
{
    const Doc *doc = &doxygen->doc;
    groups_follow(&documenter->groups, comment, doc);
    linker_add_bare_words(linker, doc);
    for (size_t i = 0; i < neighbours->count; i++) {
        groups_join(&documenter->groups, doc, &neighbours->items[i]->definition);
        if (i == 0)
            continue;
        linker->place.enclosing = neighbours->items[i]->definition.name;
        linker_add_printed(linker, doc);
        linker_add_bare_words(linker, doc);
    }
    if (doxygen->subject_kind == SUBJECT_FILE)
        groups_join(&documenter->groups, doc, documenter->file);
    else if (neighbours->count == 0 && doc->labels.count == 0)
        strays_place(&documenter->strays, comment);
    else if (neighbours->count == 0) /* a page or a group, which the index prints with the file */
        strays_amend(&documenter->strays, documenter->file, comment->text);
}

static void attach(Documenter *documenter, const Comment *comment, Neighbours *neighbours)
{
    Parser *parser = documenter->parser;
    Source source = *parser->source;
    source.text = parser->unit.text;
    Doxygen doxygen = doxygen_open(&source, comment->text);
    settle_subject(documenter, &doxygen, comment, neighbours);
    const Entity *subject = neighbours->count > 0 ? neighbours->items[0] : NULL;
    doxygen.described = subject ? &subject->definition : NULL;
    doxygen_parse(&doxygen);
    Doc *doc = &doxygen.doc;
    if (subject) {
        for (size_t i = 0; i < neighbours->count; i++)
            describe(documenter, &neighbours->items[i]->definition, doc, comment->text);
        if (doxygen.is_kernel_doc && subject->definition.space == SPACE_TAG)
            describe_members(documenter, doc, subject);
    } else if (doxygen.subject_kind == SUBJECT_FILE) {
        describe(documenter, documenter->file, doc, comment->text);
    }
    Linker linker = {.source = parser->source,
                     .builder = parser->builder,
                     .place = place_of_links(parser, comment, subject),
                     .counter = {source.text.data, doc->offset, comment->line, comment->column}};
    linker_add_all(&linker, doc);
    if (!doxygen.is_kernel_doc)
        add_for_doxygen(documenter, &doxygen, comment, neighbours, &linker);
}

void attach_comments(Documenter *documenter)
{
    Parser *parser = documenter->parser;
    const CommentArray *comments = &parser->unit.comments;
    Neighbours *all =
        comments->count ? ARENA_NEW_ARRAY(parser->arena, Neighbours, comments->count) : NULL;
    if (!all)
        return;
    for (size_t i = 0; i < parser->entities.count; i++) {
        Entity *entity = &parser->entities.items[i];
        Neighbours *neighbours = entity->comment ? &all[entity->comment - 1] : NULL;
        if (neighbours && neighbours->count < COUNT_OF(neighbours->items))
            neighbours->items[neighbours->count++] = entity;
    }
    documenter->groups = (Groups){.parser = parser};
    documenter->strays = (Strays){parser, .file = documenter->file};
    size_t next_topic = 0;
    for (size_t i = 0; i < comments->count; i++) {
        const Comment *comment = &comments->items[i];
        if (!topics_lie_within(&documenter->topics, &next_topic, comment->line, comment->last_line))
            attach(documenter, comment, &all[i]);
    }
    groups_finish(&documenter->groups, documenter->file);
}
