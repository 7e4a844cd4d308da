#include "output/output.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/error.h"
#include "base/unicode.h"

enum { MOST_HELD = 8 << 20, BAR_WIDTH = 30 };

/* Starts a value or a key, after a comma if one is due. */
static Buffer *begin(XrefWriter *writer, bool is_whole)
{
    Output *output = (Output *)writer;
    if (output->needs_comma)
        buffer_append_byte(&output->held, ',');
    output->needs_comma = is_whole;
    return &output->held;
}

static void end(XrefWriter *writer, char bracket)
{
    Output *output = (Output *)writer;
    buffer_append_byte(&output->held, bracket);
    output->needs_comma = true;
}

static void begin_map(XrefWriter *writer, size_t count)
{
    (void)count;
    buffer_append_byte(begin(writer, false), '{');
}

static void end_map(XrefWriter *writer)
{
    end(writer, '}');
}

static void begin_array(XrefWriter *writer, size_t count)
{
    (void)count;
    buffer_append_byte(begin(writer, false), '[');
}

static void end_array(XrefWriter *writer)
{
    end(writer, ']');
}

static void write_key(XrefWriter *writer, Slice key)
{
    Buffer *out = begin(writer, false);
    append_json_string(out, key, true);
    buffer_append_byte(out, ':');
}

static void write_text(XrefWriter *writer, Slice text)
{
    append_json_string(begin(writer, true), text, true);
}

static void write_number(XrefWriter *writer, uint64_t number)
{
    buffer_append_decimal(begin(writer, true), number);
}

static void write_boolean(XrefWriter *writer, bool value)
{
    buffer_append_string(begin(writer, true), value ? "true" : "false");
}

static void write_null(XrefWriter *writer)
{
    buffer_append_string(begin(writer, true), "null");
}

static bool is_capable_terminal(int descriptor)
{
    return isatty(descriptor) && !slice_is(slice_of(getenv("TERM")), "dumb");
}

void output_open(Output *output, Arena *arena)
{
    *output = (Output){
        .json = {begin_map, write_key, end_map, begin_array, end_array, write_text, write_number,
                 write_boolean, write_null},
        .held = buffer_on(arena),
        .is_terminal = isatty(STDOUT_FILENO),
        .has_colour = is_capable_terminal(STDOUT_FILENO) && !slice_of(getenv("NO_COLOR")).length,
    };
}

void output_text(Output *output, Style style, Slice text)
{
    static const char *const colours[] = {
        [STYLE_PLACE] = "35", [STYLE_NAME] = "1", [STYLE_FAINT] = "2", [STYLE_PROBLEM] = "31"};
    Buffer *out = &output->held;
    bool is_styled = output->has_colour && style != STYLE_PLAIN;
    if (is_styled)
        buffer_format(out, "\033[%sm", colours[style]);
    append_printable(out, text);
    if (is_styled)
        buffer_append_string(out, "\033[m");
}

static XrefStatus write_all(FILE *file, Slice bytes)
{
    return fwrite(bytes.data, 1, bytes.length, file) == bytes.length && fflush(file) == 0
               ? XREF_OK
               : FAIL_SYSTEM("cannot write the output");
}

static XrefStatus move_held(Output *output, FILE *file)
{
    TRY(arena_status(output->held.arena));
    TRY(write_all(file, buffer_slice(&output->held)));
    output->held.length = 0;
    return XREF_OK;
}

XrefStatus output_end_record(Output *output, char terminator)
{
    output->record_count++;
    buffer_append_byte(&output->held, terminator);
    output->needs_comma = false;
    if (output->held.length < MOST_HELD)
        return XREF_OK;
    if (!output->overflow && !(output->overflow = tmpfile()))
        return FAIL_SYSTEM("cannot make a temporary file for the output");
    return move_held(output, output->overflow);
}

XrefStatus output_finish(Output *output)
{
    if (output->overflow) {
        char block[1 << 16];
        size_t length;
        rewind(output->overflow);
        while ((length = fread(block, 1, sizeof block, output->overflow)) > 0)
            TRY(write_all(stdout, (Slice){block, length}));
        bool failed = ferror(output->overflow) != 0;
        failed |= fclose(output->overflow) != 0;
        output->overflow = NULL;
        if (failed)
            return FAIL_SYSTEM("cannot read the output back from its temporary file");
    }
    return move_held(output, stdout);
}

static bool progress_is_shown;

void show_progress(uint64_t done, uint64_t total)
{
    if (total == 0 || done > total || !is_capable_terminal(STDERR_FILENO))
        return;
    char bar[BAR_WIDTH + 1] = "";
    memset(bar, '#', done * BAR_WIDTH / total);
    (void)fprintf(stderr, "\r[%-*s] %" PRIu64 " of %" PRIu64 " files", BAR_WIDTH, bar, done, total);
    progress_is_shown = true;
}

void hide_progress(void)
{
    if (progress_is_shown)
        (void)fputs("\r\033[K", stderr);
    progress_is_shown = false;
}
