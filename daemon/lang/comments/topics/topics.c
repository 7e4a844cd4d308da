#include "lang/comments/topics/topics.h"

#include "base/unicode.h"
#include "lang/comments/topics/body.h"
#include "lang/comments/topics/links.h"
#include "lang/comments/topics/prototype.h"
#include "lang/comments/topics/scopes.h"
#include "lang/comments/topics/summary.h"
#include "lang/shared/text.h"

typedef struct {
    const Source *source;
    Arena *arena;
    Topics found;
    Scopes scopes;
    const char *counted_to; /* lines are counted only as far as a topic needs */
    uint32_t counted_line;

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

/* The number of the line that `at` is on. It may not lie before the last place asked for. */
static uint32_t line_at(Reader *reader, const char *at)
{
    const char *next = reader->counted_to;
    while (next < at && (next = memchr(next, '\n', (size_t)(at - next)))) {
        reader->counted_line++;
        next++;
    }
    reader->counted_to = at;
    return reader->counted_line;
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

static void add_links(Reader *reader, const Block *block, Name enclosing)
{
    const Line *line = block->first_line;
    size_t offset = 0;
    Link link;
    while (links_next(block->text, &offset, &link)) {
        Name name = link.is_address ? EMPTY_SLICE : name_parse(reader->arena, link.target);
        if (name.length == 0)
            continue;
        while (line < block->last_line && line[1].text.data <= link.target.data)
            line++;
        Buffer text = buffer_on(reader->arena);
        buffer_append_collapsed(&text, link.target);
        XrefReference reference = {
            .name = name,
            .text = buffer_slice(&text),
            .separator = XREF_DOT,
            .type = XREF_TEXT,
            .order = XREF_SCOPE_THEN_GLOBAL,
            .flags = XREF_PLURAL | XREF_EXPLICIT,
            .spaces = XREF_ALL_SPACES,
            .scope = reader->scopes.current,
            .using_scopes = reader->scopes.outline.usings.items,
            .using_count = reader->scopes.using_count,
            .span = line_span(line, link.target),
            .enclosing = enclosing,
        };
        ARRAY_PUSH(reader->arena, &reader->found.links, reference);
    }
}

/* Defines an entry of the topic's list, and returns its name. */
static Name add_entry(Reader *reader, const OpenTopic *list, const Block *block)
{
    Name term = name_parse(reader->arena, block->term);
    if (term.length == 0 || term.length > LONGEST_NAME)
        return list->placement.name;
    Name scope = list->placement.entry_scope;
    Kind kind = list->header.kind == KIND_ENUMERATION ? KIND_CONSTANT : list->header.kind;
    Topic entry = new_topic(reader, kind, name_join(reader->arena, scope, term),
                            line_span(block->first_line, block->term));
    Buffer comment = buffer_on(reader->arena);
    buffer_append_collapsed(&comment, block->text);
    entry.definition.comment = buffer_slice(&comment);
    entry.definition.summary = summary_of_text(reader->arena, block->text);
    entry.definition.last_line = block->last_line->number;
    entry.definition.enclosing = scope;
    entry.in_list = true;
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
    if (!defines_entries && !slice_contains(topic->body.text, '<'))
        return;
    size_t next = 0;
    Block block;
    while (body_next_block(&topic->body, &next, &block)) {
        Name enclosing = topic->placement.name;
        if (block.kind == BLOCK_HEADING && header->is_list && header->kind == KIND_FUNCTION)
            defines_entries = !words_contain(parameter_headings, block.text);
        if (block.kind == BLOCK_ENTRY && defines_entries)
            enclosing = add_entry(reader, topic, &block);
        if (block.kind != BLOCK_LITERAL)
            add_links(reader, &block, enclosing);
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
static void define_topic(Reader *reader, const OpenTopic *open, XrefSpan span, Slice summary,
                         bool ends_comment)
{
    const Body *body = &open->body;
    Topic topic = new_topic(reader, defined_kind(&open->header), open->placement.name, span);
    XrefDefinition *definition = &topic.definition;
    definition->enclosing = open->placement.enclosing;
    definition->comment = body->text;
    definition->summary = summary;
    definition->last_line = span.line;
    if (body->line_count > 0 && body->lines[body->line_count - 1].number > span.line)
        definition->last_line = body->lines[body->line_count - 1].number;
    topic.ends_comment = ends_comment;
    if (ends_comment) {
        Prototype prototype = prototype_read(reader->source, &open->header, reader->code);
        definition->prototype = prototype.text;
        if (prototype.end && prototype.end > reader->counted_to)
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
        XrefSpan span = line_span(&lines->items[at], header.title);
        size_t end = body_find_end(reader->source, lines, at + 1);
        OpenTopic topic = open_topic(reader, &header, body_join(reader->arena, lines, at + 1, end));
        Slice summary = summary_of_body(reader->arena, &topic.body);
        define_topic(reader, &topic, span, summary, end == lines->count);
        add_entries_and_links(reader, &topic);
        has_topics = true;
        at = end;
    }
    return has_topics;
}

/* Whether the body is Javadoc or XML, whose angle brackets are no links. */
static bool is_tagged(const Body *body)
{
    for (size_t i = 0; i < body->line_count; i++) {
        Slice line = body->lines[i].text;
        if (slice_starts_with(line, SLICE("<summary>")) ||
            slice_starts_with(line, SLICE("<inheritdoc")) ||
            (slice_starts_with(line, SLICE("@")) && is_letter(line.data[1])))
            return true;
    }
    return false;
}

static XrefSpan span_in_code(Reader *reader, Slice name)
{
    const char *line = name.data;
    while (line > reader->source->text.data && line[-1] != '\n')
        line--;
    return (XrefSpan){line_at(reader, name.data), (uint32_t)(name.data - line) + 1,
                      (uint32_t)name.length};
}

/* Where the code is read, a doc comment needs no header: the next declaration supplies it. */
static void read_headerless(Reader *reader)
{
    const Mark *subject = scopes_next_declaration(&reader->scopes);
    if (!subject || subject->name.data >= slice_end(reader->code))
        return;
    Header header = {.kind = subject->kind, .title = subject->name};
    Body body = body_join(reader->arena, &reader->lines, 0, reader->lines.count);
    if (body.line_count == 0)
        return;
    OpenTopic topic = open_topic(reader, &header, body);
    bool tagged = is_tagged(&body);
    Slice summary =
        tagged ? summary_of_tagged(reader->arena, &body) : summary_of_body(reader->arena, &body);
    define_topic(reader, &topic, span_in_code(reader, subject->name), summary, true);
    if (!tagged)
        add_entries_and_links(reader, &topic);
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
    lines_read(source, comment, line_at(reader, comment->inside.data), &reader->lines);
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
        .counted_to = source->text.data,
        .counted_line = 1,
    };
    CommentFinder finder = comments_of(source);
    Comment next;
    for (bool has_next = comments_next(&finder, &next); has_next;) {
        Comment comment = next;
        has_next = comments_next(&finder, &next);
        read_comment(&reader, &comment, has_next ? next.whole.data : slice_end(source->text));
    }
    return reader.found;
}

static void extract(const Source *source, XrefBuilder *builder)
{
    Topics found = topics_read(source);
    for (size_t i = 0; i < found.topics.count; i++)
        xref_add_definition(builder, &found.topics.items[i].definition);
    for (size_t i = 0; i < found.links.count; i++)
        xref_add_reference(builder, &found.links.items[i]);
}

const FrontEnd topics_front_end = {.version = 1, .extract = extract};
