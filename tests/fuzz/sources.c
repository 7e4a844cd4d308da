/* The front ends, with all that a page makes of the same text, and the store's reader. */
#include <stdlib.h>

#include "base/unicode.h"
#include "describe/highlight.h"
#include "describe/markdown.h"
#include "input/text.h"
#include "lang/languages.h"
#include "targets.h"

/* A tree in which every file has the same text. */
typedef struct {
    Survey survey;
    Slice text;
} Echo;

static bool has_any_file(Survey *survey, Slice path)
{
    (void)survey;
    return !slice_starts_with(path, SLICE("top/src/")) || slice_ends_with(path, SLICE(".rs"));
}

static bool read_any_file(Survey *survey, Slice path, Slice *text)
{
    *text = ((Echo *)survey)->text;
    return has_any_file(survey, path);
}

/* Writes each comment that was parsed, with a target for every other link. */
static void render_docs(const Source *source)
{
    for (size_t i = 0; i < source->docs->entries.count; i++) {
        const Doc *doc = source->docs->entries.items[i].pointer;
        LinkPlaceArray resolved = {0};
        for (size_t link = 0; link < doc->links.count; link += 2) {
            Slice written = doc_in_source(doc, source, doc->links.items[link].written);
            ARRAY_PUSH(source->scratch, &resolved,
                       (LinkPlace){.offset = (size_t)(written.data - source->text.data)});
        }
        markdown_of_comment(doc, &resolved);
        if (doc == doc_find(source, source->text))
            markdown_of_page(source, &resolved);
    }
}

/* Every comment of a definition must have been parsed, or its page would lack it. */
static void check_comment(void *source, const XrefDefinition *definition)
{
    if (definition->comment.length > 0 && !doc_find(source, definition->comment))
        abort();
}

/* Returns the findings. `surveyed` is the text of every other file. */
static Slice extract(Arena *arena, Slice ending, Slice text, Slice surveyed)
{
    Source source = {.text = text, .language = language_of_ending(ending), .scratch = arena};
    source.path = arena_format(arena, "top/src/a.%.*s", SLICE_ARGUMENTS(ending));
    const FrontEnd *front_end = front_end_for(source.language, false);
    Echo echo = {{arena, has_any_file, read_any_file}, surveyed};
    if (front_end->survey)
        source.surroundings = front_end->survey(&echo.survey, SLICE("top/src"));

    Map docs = map_on(arena);
    source.docs = &docs;
    XrefBuilder *builder;
    Slice findings;
    if (xref_builder_create(&builder) != XREF_OK)
        abort();
    xref_builder_observe(builder, check_comment, &source);
    front_end->extract(&source, builder);
    if (xref_builder_finish(builder, &findings) != XREF_OK || !read_findings(arena, findings))
        abort();
    findings = arena_copy(arena, findings);
    xref_builder_destroy(builder);

    highlight(arena, source.language, text);
    render_docs(&source);
    return findings;
}

/* Takes the first line off the input. One that is none of the target's stands for the first. */
static Slice take_ending(const Target *target, Slice *input)
{
    Slice written = EMPTY_SLICE;
    Slice ending;
    Slice first = EMPTY_SLICE;
    slice_next(input, '\n', &written);
    for (Slice rest = slice_of(target->endings); slice_next(&rest, ' ', &ending);) {
        if (slice_equal(ending, written))
            return ending;
        first = first.length ? first : ending;
    }
    return first;
}

static Slice text_of(Arena *arena, Slice bytes)
{
    Slice text;
    bytes = arena_copy(arena, bytes);
    if (decode_text_file(arena, bytes, NULL, &text) == DECODED_NOTHING)
        return EMPTY_SLICE;
    if (utf8_valid_length(text) < text.length || text.data[text.length] != '\0')
        abort();
    return text;
}

void fuzz_source(const Target *target, Arena *arena, Slice input)
{
    Slice ending = take_ending(target, &input);
    extract(arena, ending, text_of(arena, input), EMPTY_SLICE);
}

void fuzz_surveys(const Target *target, Arena *arena, Slice input)
{
    bool is_json = slice_is(take_ending(target, &input), "json");
    Slice text = text_of(arena, input);
    if (is_json)
        extract(arena, SLICE("ts"), SLICE("import a from '@lib/a'; import b from 'b';"), text);
    else
        extract(arena, SLICE("rs"), SLICE("use other::a; mod b;"), text);
}

/* The last bytes of the input say where to damage its findings, and how. */
void fuzz_findings(const Target *target, Arena *arena, Slice input)
{
    enum { BLOW_SIZE = 3, BLOW_COUNT = 6 };
    Slice ending = take_ending(target, &input);
    size_t length = input.length > (size_t)BLOW_SIZE * BLOW_COUNT
                        ? input.length - (size_t)BLOW_SIZE * BLOW_COUNT
                        : 0;
    Slice findings = extract(arena, ending, text_of(arena, slice_head(input, length)), EMPTY_SLICE);
    for (; findings.length > 0 && length + BLOW_SIZE <= input.length; length += BLOW_SIZE) {
        const unsigned char *blow = (const unsigned char *)input.data + length;
        ((char *)findings.data)[(size_t)(blow[0] << 8 | blow[1]) % findings.length] = (char)blow[2];
    }
    read_findings(arena, findings);
}
