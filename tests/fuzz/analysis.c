/* Analysis records, compile databases and the helper's manifests. */
#include "analysis/fit.h"
#include "analysis/records/merge.h"
#include "targets.h"
#include "clang/database.h"
#include "clang/manifest.h"

static Slice merged_text(Arena *arena, Slice text)
{
    RecordArray records = {0};
    records_parse(arena, text, 0, &records);
    for (size_t i = 0; i < records.count; i++)
        records.items[i]->platform = i % 2;
    records_merge(arena, &records, (Slice[]){SLICE("one"), SLICE("two")});
    SliceArray lines = split_lines(arena, text);
    find_misfit(&lines, &records, text.length % 2 == 0);
    Buffer out = buffer_on(arena);
    for (size_t i = 0; i < records.count; i++) {
        pretty_name(arena, records.items[i]->pretty);
        record_write(&out, records.items[i]);
    }
    return buffer_slice(&out);
}

void fuzz_analysis(const Target *target, Arena *arena, Slice input)
{
    (void)target;
    merged_text(arena, merged_text(arena, input));
    input =
        slice_from(input, slice_starts_with(input, SLICE("records\n")) ? strlen("records\n") : 0);
    database_parse(arena, SLICE("/compile_commands.json"), input, &(CommandArray){0});
    manifest_decode(arena, input, &(Manifest){0});
}
