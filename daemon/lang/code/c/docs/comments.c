/* Doxygen, Javadoc and kernel-doc comments. */
#include "lang/code/c/docs/docs.h"
#include "lang/comments/doxygen/doxygen.h"

/* The entities that stand by one comment, as the struct and the typedef of one declaration do. */
typedef struct {
    Entity *items[4];
    size_t count;
} Neighbours;

static void describe(XrefDefinition *definition, Slice summary, Slice comment)
{
    if (definition->summary.length > 0)
        return;
    definition->summary = summary;
    definition->comment = comment;
}

static Entity *find_subject(Documenter *documenter, const Doc *doc, const Comment *comment,
                            const Neighbours *neighbours)
{
    Wanted wanted = {.suffix = target_name(doc->arena, &doc->subject),
                     .signature = target_signature(doc->arena, &doc->subject),
                     .is_tag = doc->subject_is_tag,
                     .line = comment->last_line};
    for (size_t i = 0; i < neighbours->count; i++)
        if (name_ends_with(neighbours->items[i]->definition.name, wanted.suffix))
            return neighbours->items[i];
    return doc->subject_kind == SUBJECT_NAMED ? find_entity(&documenter->entities, wanted) : NULL;
}

/* Changes `neighbours` to the entities that the comment describes. */
static void settle_subject(Documenter *documenter, Doc *doc, const Comment *comment,
                           Neighbours *neighbours)
{
    if (doc->subject_kind == SUBJECT_FILE || doc->subject_kind == SUBJECT_NONE)
        neighbours->count = 0;
    if (doc->subject_kind != SUBJECT_NAMED && doc->subject_kind != SUBJECT_PERHAPS)
        return;
    Entity *subject = find_subject(documenter, doc, comment, neighbours);
    if (doc->subject_kind == SUBJECT_PERHAPS)
        doc_settle_heading(doc, subject != NULL);
    /* A heading that names nothing here is misspelt, or names what a macro makes of the code. */
    if (!subject && !doc->has_heading && doc->subject_kind == SUBJECT_NAMED)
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
    DocMember member = {0};
    while (count > 0 && doc_next_member(doc, &member)) {
        Slice identifier = slice_after_last(member.name, '.');
        for (size_t tried = 0; tried < count; tried++) {
            XrefDefinition *definition = &first[next++ % count].definition;
            if (name_ends_with(definition->name, identifier)) {
                Slice summary = doc_member_summary(doc, &member);
                describe(definition, summary, summary);
                break;
            }
        }
    }
}

/* Inside a struct, kernel-doc describes a field as `@name: text`. */
static Slice summary_for(const Doc *doc, const XrefDefinition *definition)
{
    DocMember member = {0};
    if (*doc->prose == '@' && !doc->has_heading && doc_next_member(doc, &member) &&
        name_ends_with(definition->name, slice_after_last(member.name, '.')))
        return doc_member_summary(doc, &member);
    return doc_summary(doc);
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

static void attach(Documenter *documenter, const Comment *comment, Neighbours *neighbours)
{
    Parser *parser = documenter->parser;
    Doc doc = doc_read(parser->arena, comment->text);
    settle_subject(documenter, &doc, comment, neighbours);
    const Entity *subject = neighbours->count > 0 ? neighbours->items[0] : NULL;
    if (subject) {
        Slice summary = summary_for(&doc, &subject->definition);
        for (size_t i = 0; i < neighbours->count; i++)
            describe(&neighbours->items[i]->definition, summary, comment->text);
        if (doc.is_kernel_doc && subject->definition.space == SPACE_TAG)
            describe_members(documenter, &doc, subject);
    } else if (doc.subject_kind == SUBJECT_FILE) {
        describe(documenter->file, doc_summary(&doc), comment->text);
    }
    Linker linker = {.source = parser->source,
                     .builder = parser->builder,
                     .place = place_of_links(parser, comment, subject),
                     .line = comment->line,
                     .column = comment->column};
    doc_add_links(&doc, &linker);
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
    size_t next_topic = 0;
    for (size_t i = 0; i < comments->count; i++) {
        const Comment *comment = &comments->items[i];
        if (!topics_lie_within(&documenter->topics, &next_topic, comment->line, comment->last_line))
            attach(documenter, comment, &all[i]);
    }
}
