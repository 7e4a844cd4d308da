/* Analysis records, from their bytes to findings; compile databases; the helper's manifests. */
#include <stdlib.h>
#include <unistd.h>

#include "analysis/import.h"
#include "analysis/load.h"
#include "base/error.h"
#include "base/file.h"
#include "input/text.h"
#include "lang/languages.h"
#include "targets.h"
#include "clang/database.h"
#include "clang/shared/manifest.h"

static AnalysisFile save_records(Arena *arena, Slice records, uint32_t platform)
{
    const char *folder = getenv("TMPDIR");
    Slice path = arena_format(arena, "%s/xref-fuzz-%d-%u", folder ? folder : "/tmp", (int)getpid(),
                              platform);
    if (replace_file(arena, path.data, records) != XREF_OK)
        abort();
    /* Only the first is tried for fit, or few of the fuzzer's records would get any further. */
    return (AnalysisFile){path, platform, .is_current = platform > 0};
}

static void import_records(const Source *source, const AnalysisInputs *inputs)
{
    XrefBuilder *builder;
    Slice findings;
    if (xref_builder_create(&builder) != XREF_OK)
        abort();
    analysis_extract(source, inputs, front_end_for(source->language, false), builder);
    if (xref_builder_finish(builder, &findings) != XREF_OK ||
        !read_findings(source->scratch, findings))
        abort();
    xref_builder_destroy(builder);
}

/* What is written must be a record again. */
static void rewrite_records(const Source *source, const AnalysisInputs *inputs)
{
    LoadedRecords loaded = analysis_load(source, inputs);
    Buffer lines = buffer_on(source->scratch);
    for (size_t i = 0; i < loaded.records.count; i++)
        record_write(&lines, loaded.records.items[i]);
    RecordArray again = {0};
    records_parse(source->scratch, buffer_slice(&lines), 0, &again);
    if (again.count != loaded.records.count)
        abort();
}

/* Form feeds divide the input into a source and the records of two platforms. */
void fuzz_analysis(const Target *target, Arena *arena, Slice input)
{
    (void)target;
    Slice part = EMPTY_SLICE;
    slice_next(&input, '\n', &part);
    CommandArray commands;
    database_parse(arena, SLICE("/top/compile_commands.json"), input, &commands);
    manifest_decode(arena, input, &(Manifest){0});

    Source source = {.path = SLICE("a.cc"), .scratch = arena};
    source.language = language_of_ending(SLICE("cc"));
    if (!slice_next(&input, '\f', &part) ||
        decode_text_file(arena, arena_copy(arena, part), NULL, &source.text) == DECODED_NOTHING)
        return;
    const Slice platforms[] = {SLICE("first"), SLICE("second")};
    AnalysisInputs inputs = {.platforms = platforms};
    for (uint32_t i = 0; i < COUNT_OF(platforms) && slice_next(&input, '\f', &part); i++)
        ARRAY_PUSH(arena, &inputs.files, save_records(arena, part, i));
    import_records(&source, &inputs);
    rewrite_records(&source, &inputs);
    for (size_t i = 0; i < inputs.files.count; i++)
        unlink(inputs.files.items[i].path.data);
}
