#include "lang/comments/doxygen/linker.h"

#include "lang/shared/files.h"
#include "lang/shared/text.h"

enum { MAX_TITLE = 200 };

XrefSpan linker_span(Linker *linker, Slice text)
{
    const char *line = linker->cursor;
    const char *found;
    while (line < text.data && (found = memchr(line, '\n', (size_t)(text.data - line)))) {
        line = found + 1;
        linker->line++;
        linker->column = 1;
    }
    linker->column += (uint32_t)(text.data - line);
    linker->cursor = text.data;
    found = memchr(text.data, '\n', text.length);
    size_t length = found ? (size_t)(found - text.data) : text.length;
    return (XrefSpan){linker->line, linker->column, (uint32_t)length};
}

unsigned spaces_of_doc_link(Name name, bool is_called)
{
    bool is_constructor = is_called || slice_equal(name_last(name), name_last(name_parent(name)));
    return XREF_ALL_SPACES & ~(unsigned)(SEES_FILES | (is_constructor ? 0 : SEES_CONSTRUCTORS));
}

static XrefReference symbol_reference(const Linker *linker, const Target *target, unsigned spaces)
{
    Arena *arena = linker->source->scratch;
    Buffer text = buffer_on(arena);
    buffer_append_collapsed(&text, target->text);
    Name name = target_name(arena, target);
    bool is_absolute = target->text.data[0] == ':';
    return (XrefReference){
        .name = name,
        .text = slice_equal(name, target->text) ? EMPTY_SLICE : buffer_slice(&text),
        .separator = XREF_COLONS,
        .order = is_absolute ? XREF_ABSOLUTE : XREF_RELATIVE,
        .spaces = spaces ? spaces : spaces_of_doc_link(name, target->parameters.length > 0),
        .scope = is_absolute ? EMPTY_SLICE : linker->place.scope,
        .using_scopes = linker->place.using_scopes,
        .using_count = linker->place.using_count,
        .signature = target_signature(arena, target),
    };
}

const char *linker_add(Linker *linker, const Target *target, unsigned flags, unsigned spaces)
{
    if (target->text.length == 0)
        return target->text.data;
    const Source *source = linker->source;
    XrefReference reference = target->is_file
                                  ? file_reference(source->scratch, target->text, source->path)
                                  : symbol_reference(linker, target, spaces);
    reference.type = XREF_TEXT;
    reference.flags = flags | linker->flags;
    reference.span = linker_span(linker, target->text);
    reference.enclosing = linker->place.enclosing;
    xref_add_reference(linker->builder, &reference);
    return target_end(target);
}

void linker_add_label(Linker *linker, Slice label, const char *kind, Slice title)
{
    Buffer summary = buffer_on(linker->source->scratch);
    buffer_append_collapsed(&summary, title.length <= MAX_TITLE ? title : EMPTY_SLICE);
    XrefDefinition definition = {.name = label,
                                 .space = XREF_SPACE_TOPIC,
                                 .kind = slice_of(kind),
                                 .summary = buffer_slice(&summary),
                                 .span = linker_span(linker, label)};
    xref_add_definition(linker->builder, &definition);
}

static const char *take_label(Linker *linker, Command command)
{
    const char *start = skip_blanks(command.end);
    const char *end = start;
    while (is_name_byte(*end) || *end == '-')
        end++;
    if (end == start || word_is_among(command.word, "name dir example mainpage"))
        return command.end;
    const char *title_end = end;
    while (!at_line_end(title_end) && title_end <= end + MAX_TITLE)
        title_end++;
    Slice label = slice_between(start, end);
    Slice title = slice_between(end, title_end);
    if (slice_is(command.word, "anchor"))
        linker_add_label(linker, label, "anchor", EMPTY_SLICE);
    else if (command.kind == COMMAND_LABEL)
        linker_add_label(linker, label, "section", title);
    else
        linker_add_label(linker, label, slice_is(command.word, "page") ? "page" : "group", title);
    return end;
}

const char *linker_take_command(Linker *linker, Command command)
{
    if (command.kind == COMMAND_PAGE || command.kind == COMMAND_LABEL)
        return take_label(linker, command);
    if ((command.kind != COMMAND_REF && command.kind != COMMAND_COPY) || !is_space(*command.end))
        return command.end;
    Target target = target_read_explicit(skip_gap(command.end));
    /* `{@link https://example.org}` is an address. */
    if (text_starts_with(target_end(&target), "://"))
        return command.end;
    return linker_add(linker, &target, XREF_EXPLICIT, 0);
}
