#include "commands/print.h"

#include "output/fields.h"

static void put(Output *output, const char *text)
{
    buffer_append_string(&output->held, text);
}

static void print_place(Output *output, Slice file, uint32_t line, uint32_t column)
{
    output_text(output, STYLE_PLACE, file);
    uint32_t numbers[] = {line, column};
    for (size_t i = 0; i < COUNT_OF(numbers) && numbers[i] > 0; i++) {
        put(output, ":");
        buffer_append_decimal(&output->held, numbers[i]);
    }
}

static void begin_line(Output *output, Slice file, XrefSpan span)
{
    print_place(output, file, span.line, span.column);
    put(output, file.length ? ": " : "");
}

static void print_target(Output *output, Slice symbol, Slice file, uint32_t line)
{
    output_text(output, STYLE_NAME, symbol);
    put(output, " (");
    print_place(output, file, line, 0);
    put(output, ")");
}

static void print_symbol(Output *output, const Field *symbol, const Field *origin)
{
    for (uint32_t i = 0; i < symbol[FIELD_DEPTH].number; i++)
        put(output, "  ");
    output_text(output, STYLE_PLAIN, symbol[FIELD_KIND].text);
    put(output, symbol[FIELD_DECLARATION].number ? " declaration " : " ");
    output_text(output, STYLE_NAME, symbol[FIELD_SYMBOL].text);
    if (symbol[FIELD_ORIGIN].number) {
        put(output, " -> ");
        print_target(output, origin[FIELD_SYMBOL].text, origin[FIELD_FILE].text,
                     origin[FIELD_LINE].number);
    }
    put(output, symbol[FIELD_SUMMARY].text.length ? " - " : "");
    output_text(output, STYLE_FAINT, symbol[FIELD_SUMMARY].text);
}

static void print_link(Output *output, const Field *link, const Field *target)
{
    Slice type = link[FIELD_TYPE].text;
    buffer_append(&output->held, slice_is(type, "text") ? SLICE("link") : type);
    put(output, " <");
    output_text(output, STYLE_PLAIN, link[FIELD_TEXT].text);
    put(output, link[FIELD_ENCLOSING].text.length ? "> in " : ">");
    output_text(output, STYLE_PLAIN, link[FIELD_ENCLOSING].text);
    put(output, " -> ");
    if (link[FIELD_TARGET].number)
        print_target(output, target[FIELD_SYMBOL].text, target[FIELD_FILE].text,
                     target[FIELD_LINE].number);
    else
        output_text(output, STYLE_PROBLEM,
                    slice_of(link[FIELD_AMBIGUOUS].number ? "ambiguous" : "no target"));
}

static void print_fields(Output *output, const Fields *fields)
{
    const Field *own = fields->own;
    begin_line(output, own[FIELD_FILE].text,
               (XrefSpan){own[FIELD_LINE].number, own[FIELD_COLUMN].number, 0});
    (own[FIELD_TYPE].text.length ? print_link : print_symbol)(output, own, fields->target);
}

XrefStatus print_record(void *context, const msgpack_object *record)
{
    Session *session = context;
    Fields fields;
    fields_start(&fields);
    wire_replay(record, session->options.json ? &session->output.json : &fields.writer);
    if (!session->options.json)
        print_fields(&session->output, &fields);
    return output_end_record(&session->output, '\n');
}

/* A parent that the tree does not define has no place. */
static void print_relative(Output *output, const XrefRelative *relative)
{
    buffer_format(&output->held, "%*s", (int)relative->depth * 2, "");
    if (relative->relation != XREF_SELF)
        buffer_format(&output->held, "%s ", xref_relation_name(relative->relation));
    if (relative->symbol)
        print_target(output, relative->symbol->symbol, relative->symbol->file,
                     relative->symbol->span.line);
    else
        output_text(output, STYLE_FAINT, relative->name);
}

static void print_interpretation(Output *output, const XrefInterpretation *interpretation)
{
    bool is_current = interpretation->standing == XREF_CURRENT;
    begin_line(output, interpretation->link->file, interpretation->link->span);
    buffer_format(&output->held, "score %u: ", interpretation->score);
    output_text(output, is_current ? STYLE_NAME : STYLE_PLAIN, interpretation->symbol);
    if (interpretation->target) {
        put(output, " (");
        print_place(output, interpretation->target->file, interpretation->target->span.line, 0);
        put(output, ")");
    }
    buffer_format(&output->held, " is %s: ", xref_standing_name(interpretation->standing));
    output_text(output, STYLE_FAINT, interpretation->reason);
}

static void print_consumer(Output *output, const XrefConsumer *consumer)
{
    output_text(output, STYLE_NAME, consumer->name);
    buffer_format(&output->held, ": %zu pending, %zu removed", consumer->pending_count,
                  consumer->removed_count);
    const char *separator = "; tracks ";
    for (unsigned bit = 1; xref_track_name(bit); bit <<= 1) {
        if (consumer->track & bit) {
            buffer_format(&output->held, "%s%s", separator, xref_track_name(bit));
            separator = ",";
        }
    }
    if (consumer->has_plain_links)
        put(output, "; has plain links");
    Slice pattern;
    separator = "; matches ";
    for (Slice rest = consumer->patterns; slice_next(&rest, '\n', &pattern); separator = " ") {
        put(output, separator);
        output_text(output, STYLE_PLAIN, pattern);
    }
}

static XrefStatus print_path(Session *session, Slice path, Slice reason)
{
    Output *output = &session->output;
    /* One name would read as two, and the build would miss it. */
    if (!session->options.nul && !output->is_terminal && reason.length == 0 &&
        slice_contains(path, '\n'))
        return FAIL(XREF_INVALID, "the name of \"%.*s\" holds a line break; use -0 or --json",
                    SLICE_ARGUMENTS(path));
    if (output->is_terminal || reason.length > 0)
        output_text(output, reason.length ? STYLE_PLACE : STYLE_PLAIN, path);
    else
        buffer_append(&output->held, path); /* a program needs the very bytes */
    put(output, reason.length ? ": " : "");
    output_text(output, STYLE_PLAIN, reason);
    return output_end_record(output, session->options.nul ? '\0' : '\n');
}

static XrefStatus print_pending(Session *session, const XrefPending *pending)
{
    if (pending->is_removed && !session->options.removed)
        return XREF_OK;
    for (size_t i = 0; i < pending->reason_count; i++)
        TRY(print_path(session, pending->file, pending->reasons[i]));
    return pending->reason_count ? XREF_OK : print_path(session, pending->file, EMPTY_SLICE);
}

XrefStatus print_answer(void *context, const XrefAnswer *answer)
{
    Session *session = context;
    Output *output = &session->output;
    if (session->options.json) {
        xref_write_answer(&output->json, answer);
        return output_end_record(output, '\n');
    }
    switch (answer->kind) {
    case XREF_ANSWER_FILE:
        return print_path(session, answer->file->path, EMPTY_SLICE);
    case XREF_ANSWER_PENDING:
        return print_pending(session, answer->pending);
    case XREF_ANSWER_SYMBOL:
    case XREF_ANSWER_LINK: {
        Fields fields;
        fields_start(&fields);
        xref_write_answer(&fields.writer, answer);
        print_fields(output, &fields);
        break;
    }
    case XREF_ANSWER_INTERPRETATION:
        print_interpretation(output, answer->interpretation);
        break;
    case XREF_ANSWER_PROBLEM:
        begin_line(output, answer->problem->file, answer->problem->span);
        output_text(output, STYLE_PROBLEM, answer->problem->message);
        break;
    case XREF_ANSWER_CONSUMER:
        print_consumer(output, answer->consumer);
        break;
    case XREF_ANSWER_BACKLINK:
        begin_line(output, answer->backlink->file, (XrefSpan){0});
        print_target(output, answer->backlink->target->symbol, answer->backlink->target->file,
                     answer->backlink->target->span.line);
        break;
    case XREF_ANSWER_RELATIVE:
        print_relative(output, answer->relative);
        break;
    }
    return output_end_record(output, '\n');
}
