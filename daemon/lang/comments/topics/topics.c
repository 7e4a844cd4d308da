#include "lang/comments/topics/topics.h"

#include "base/map.h"
#include "base/unicode.h"
#include "lang/comments/doxygen/target.h"
#include "lang/comments/topics/body.h"
#include "lang/comments/topics/prototype.h"
#include "lang/comments/topics/scopes.h"
#include "lang/shared/positions.h"
#include "lang/shared/text.h"

typedef struct {
    const Source *source;
    Arena *arena;
    Topics found;
    Scopes scopes;
    LineCounter counter; /* lines are counted only as far as a topic needs */

    /* The comment that is being read. */
    LineArray lines;
    uint32_t first_line;
    uint32_t last_line;
    Slice code; /* from its end to the next comment */
} Reader;

/* A topic whose body is being read. */
typedef struct {
    Header header;
    Placement placement;
    Body body;
} OpenTopic;

static uint32_t line_at(Reader *reader, const char *at)
{
    return span_in_text(&reader->counter, (Slice){at, 0}).line;
}

static Topic new_topic(const Reader *reader, Kind kind, Name name, XrefSpan span)
{
    return (Topic){
        .definition.name = name,
        .definition.separator = XREF_DOT,
        .definition.space = XREF_SPACE_TOPIC,
        .definition.kind = slice_of(kind_traits(kind)->name),
        .definition.span = span,
        .comment_first_line = reader->first_line,
        .comment_last_line = reader->last_line,
    };
}

static void add_topic(Reader *reader, Topic topic)
{
    if (topic.definition.name.length > 0)
        ARRAY_PUSH(reader->arena, &reader->found.topics, topic);
}

static void add_file_topic(Reader *reader)
{
    Name name = name_parse(reader->arena, slice_after_last(reader->source->path, '/'));
    Topic topic = new_topic(reader, KIND_FILE, name, (XrefSpan){1, 1, 0});
    topic.comment_first_line = topic.comment_last_line = 0;
    add_topic(reader, topic);
}

static void add_link(Reader *reader, const Doc *doc, const DocLink *link, Name enclosing)
{
    Buffer text = buffer_on(reader->arena);
    buffer_append_collapsed(&text, link->written);
    XrefReference reference = {
        .name = link->name,
        .text = buffer_slice(&text),
        .separator = XREF_DOT,
        .type = XREF_TEXT,
        .order = XREF_SCOPE_THEN_GLOBAL,
        .flags = XREF_PLURAL | link->flags,
        .spaces = XREF_ALL_SPACES,
        .scope = reader->scopes.current,
        .using_scopes = reader->scopes.outline.usings.items,
        .using_count = reader->scopes.using_count,
        .signature = link->signature,
        .span = span_in_doc(&reader->counter, doc, link->written),
        .enclosing = enclosing,
    };
    ARRAY_PUSH(reader->arena, &reader->found.links, reference);
}

static void apply_header(const Header *header, XrefDefinition *definition)
{
    definition->visibility = header->visibility;
    if (header->own_kind.length > 0)
        definition->kind = header->own_kind;
}

/* Defines an entry of the topic's list, and returns its name. */
static Name add_entry(Reader *reader, const OpenTopic *list, const DocBlock *block)
{
    Name term = name_parse(reader->arena, block->term);
    if (term.length == 0 || term.length > LONGEST_NAME)
        return list->placement.name;
    Name scope = list->placement.entry_scope;
    Kind kind = list->header.kind == KIND_ENUMERATION ? KIND_CONSTANT : list->header.kind;
    Topic entry = new_topic(reader, kind, name_join(reader->arena, scope, term),
                            span_in_doc(&reader->counter, &list->body.doc, block->term));
    Buffer comment = buffer_on(reader->arena);
    buffer_append_collapsed(&comment, block->text);
    Doc doc = doc_of_block(&list->body.doc, block);
    doc_describe(&doc, buffer_slice(&comment), &entry.definition);
    entry.definition.last_line =
        span_in_doc(&reader->counter, &doc, (Slice){slice_end(block->text), 0}).line;
    entry.definition.enclosing = scope;
    entry.in_list = true;
    apply_header(&list->header, &entry.definition);
    add_topic(reader, entry);
    return entry.definition.name;
}

static void add_entries_and_links(Reader *reader, const OpenTopic *topic)
{
    static const char *const parameter_headings[] = {
        "parameters", "parameter", "params", "param", "arguments", "argument", "args", "arg", NULL,
    };
    const Header *header = &topic->header;
    bool defines_entries = header->is_list || header->kind == KIND_ENUMERATION;
    const Doc *doc = &topic->body.doc;
    size_t next = 0;
    for (size_t i = 0; i < doc->blocks.count; i++) {
        const DocBlock *block = &doc->blocks.items[i];
        Name enclosing = topic->placement.name;
        if (block->kind == DOC_HEADING && header->is_list && header->kind == KIND_FUNCTION)
            defines_entries = !words_contain(parameter_headings, block->text);
        if (block->kind == DOC_TERM && defines_entries)
            enclosing = add_entry(reader, topic, block);
        for (; doc_has_link_before(doc, next, slice_end(block->written)); next++)
            add_link(reader, doc, &doc->links.items[next], enclosing);
    }
}

/* The kind of the symbol that a header defines by itself. */
static Kind defined_kind(const Header *header)
{
    if (header->kind == KIND_ENUMERATION)
        return KIND_TYPE;
    return header->kind == KIND_FUNCTION && header->is_list ? KIND_GROUP : header->kind;
}

static OpenTopic open_topic(Reader *reader, const Header *header, Body body)
{
    if (reader->found.topics.count == 0 && !kind_traits(header->kind)->titles_file)
        add_file_topic(reader);
    EnumValues enum_values = reader->source->language->enum_values;
    return (OpenTopic){*header, scopes_place(&reader->scopes, header, enum_values), body};
}

/* Defines the topic itself, whose title is at `span`. */
static void define_topic(Reader *reader, const OpenTopic *open, XrefSpan span, bool ends_comment)
{
    const Body *body = &open->body;
    Topic topic = new_topic(reader, defined_kind(&open->header), open->placement.name, span);
    XrefDefinition *definition = &topic.definition;
    definition->enclosing = open->placement.enclosing;
    apply_header(&open->header, definition);
    doc_describe(&body->doc, body->text, definition);
    definition->last_line = body->last ? line_at(reader, body->last) : 0;
    if (definition->last_line < span.line)
        definition->last_line = span.line;
    topic.ends_comment = ends_comment;
    if (ends_comment) {
        Prototype prototype = prototype_read(reader->source, &open->header, reader->code);
        definition->prototype = prototype.text;
        if (prototype.end)
            definition->last_line = line_at(reader, prototype.end);
    }
    add_topic(reader, topic);
}

/* False if the comment's first line is no header, in which case none of its lines is one. */
static bool read_topics(Reader *reader)
{
    LineArray *lines = &reader->lines;
    size_t at = 0;
    while (at < lines->count && lines->items[at].text.length == 0)
        at++;
    Header header;
    bool has_topics = false;
    while (at < lines->count && header_read(reader->source, lines->items[at].text, &header)) {
        XrefSpan span = span_in_text(&reader->counter, header.title);
        size_t end = body_find_end(reader->source, lines, at + 1);
        Body body = body_parse(reader->source, lines->items + at + 1, end - at - 1, false);
        OpenTopic topic = open_topic(reader, &header, body);
        define_topic(reader, &topic, span, end == lines->count);
        add_entries_and_links(reader, &topic);
        has_topics = true;
        at = end;
    }
    return has_topics;
}

/* Where the code is read, a doc comment needs no header: the next declaration supplies it. */
static void read_headerless(Reader *reader)
{
    const Mark *subject = scopes_next_declaration(&reader->scopes);
    if (!subject || subject->name.data >= slice_end(reader->code))
        return;
    Header header = {.kind = subject->kind, .title = subject->name};
    bool is_tagged = body_is_tagged(&reader->lines);
    Body body = body_parse(reader->source, reader->lines.items, reader->lines.count, is_tagged);
    if (!body.last)
        return;
    OpenTopic topic = open_topic(reader, &header, body);
    define_topic(reader, &topic, span_in_text(&reader->counter, subject->name), true);
    if (!is_tagged)
        add_entries_and_links(reader, &topic);
    for (size_t i = 0; is_tagged && i < body.doc.links.count; i++)
        add_link(reader, &body.doc, &body.doc.links.items[i], topic.placement.name);
}

static void read_comment(Reader *reader, const Comment *comment, const char *code_end)
{
    const Source *source = reader->source;
    bool may_lack_header = comment->is_doc && source->language->scopes != SCOPES_FROM_TOPICS;
    if (!may_lack_header && !header_may_open(source, comment->inside))
        return;
    /* The code is looked at only in a file that seems to have topics. */
    if (!reader->scopes.arena)
        reader->scopes = scopes_of(source);
    scopes_advance(&reader->scopes, comment->whole.data);

    reader->code = slice_between(slice_end(comment->whole), code_end);
    reader->first_line = line_at(reader, comment->whole.data);
    lines_read(source, comment, &reader->lines);
    reader->last_line = line_at(reader, slice_end(comment->whole) - 1);
    if (!read_topics(reader) && may_lack_header)
        read_headerless(reader);
}

Topics topics_read(const Source *original)
{
    Source plain = *original;
    plain.text = with_plain_spaces(plain.scratch, plain.text);
    const Source *source = &plain;
    Reader reader = {
        .source = source,
        .arena = source->scratch,
        .counter = {source->text.data, 0, 1, 1},
    };
    CommentFinder finder = comments_of(source);
    Comment next;
    for (bool has_next = comments_next(&finder, &next); has_next;) {
        Comment comment = next;
        has_next = comments_next(&finder, &next);
        read_comment(&reader, &comment, has_next ? next.whole.data : slice_end(source->text));
    }
    reader.found.has_more_usings = reader.scopes.outline.has_more_usings;
    return reader.found;
}

/* Gives each function that shares its name with another the signature of its prototype, by which a
 * link can pick it. */
static void tell_overloads_apart(Arena *arena, Topics *found)
{
    Map counts = map_on(arena);
    for (size_t i = 0; i < found->topics.count; i++) {
        MapEntry *entry = map_add(&counts, found->topics.items[i].definition.name);
        if (entry)
            entry->number++;
    }
    for (size_t i = 0; i < found->topics.count && !arena->failed; i++) {
        XrefDefinition *definition = &found->topics.items[i].definition;
        Slice prototype = definition->prototype;
        if (!slice_is(definition->kind, "function") || !slice_contains(prototype, '(') ||
            map_find(&counts, definition->name)->number == 1)
            continue;
        const char *open = memchr(prototype.data, '(', prototype.length);
        const char *close = find_partner(open, ')', slice_end(prototype));
        if (close)
            definition->signature =
                target_signature(arena, &(Target){.parameters = slice_between(open, close + 1)});
    }
}

static void extract(const Source *source, XrefBuilder *builder)
{
    Topics found = topics_read(source);
    tell_overloads_apart(source->scratch, &found);
    if (found.has_more_usings)
        xref_add_notice(builder, SLICE("only the first 128 `using` lines count for links; write "
                                       "the other names in full"));
    for (size_t i = 0; i < found.topics.count; i++)
        xref_add_definition(builder, &found.topics.items[i].definition);
    for (size_t i = 0; i < found.links.count; i++)
        xref_add_reference(builder, &found.links.items[i]);
}

const FrontEnd topics_front_end = {.version = 3, .extract = extract};
