#include "analysis/load.h"

#include <errno.h>
#define ZLIB_CONST
#include <zlib.h>

#include "base/file.h"
#include "input/text.h"
#include "protocol/records/merge.h"

enum { LARGEST_FILE = 1 << 30, GZIP_WINDOW = 16 + MAX_WBITS, INFLATE_STEP = 1 << 16 };

static int gunzip(Arena *arena, Slice packed, Slice *bytes)
{
    z_stream stream = {.next_in = (const Bytef *)packed.data, .avail_in = (uInt)packed.length};
    Buffer out = buffer_on(arena);
    int result = inflateInit2(&stream, GZIP_WINDOW);
    while (result == Z_OK && out.length <= LARGEST_FILE && buffer_reserve(&out, INFLATE_STEP)) {
        stream.next_out = (Bytef *)out.data + out.length;
        stream.avail_out = INFLATE_STEP;
        result = inflate(&stream, Z_NO_FLUSH);
        out.length += INFLATE_STEP - stream.avail_out;
        if (result == Z_STREAM_END && stream.avail_in > 0)
            result = inflateReset(&stream);
    }
    inflateEnd(&stream);
    arena->failed |= result == Z_MEM_ERROR;
    *bytes = buffer_slice(&out);
    return result == Z_STREAM_END || out.length > LARGEST_FILE ? 0 : EILSEQ;
}

/* Returns NULL, or why the file has no text. */
static const char *read_records_text(Arena *arena, const char *path, Slice *text)
{
    Slice bytes = EMPTY_SLICE;
    int error = read_file(arena, path, LARGEST_FILE + 1, &bytes);
    if (error == 0 && slice_starts_with(bytes, SLICE("\x1f\x8b")))
        error = gunzip(arena, bytes, &bytes);
    if (error == 0 && bytes.length > LARGEST_FILE)
        return "it is larger than 1 GB";
    if (error == EILSEQ ||
        (error == 0 && decode_text_file(arena, bytes, NULL, text) == DECODED_NOTHING))
        return "it is neither text nor a whole gzip file";
    if (error == ELOOP || error == EINVAL)
        return "it is not a regular file";
    return error ? strerrordesc_np(error) : NULL;
}

static RecordArray read_records(Arena *arena, const AnalysisFile *file, SliceArray *notices)
{
    RecordArray records = {0};
    Slice text = EMPTY_SLICE;
    const char *cause = read_records_text(arena, file->path.data, &text);
    if (cause) {
        ARRAY_PUSH(
            arena, notices,
            arena_format(arena, "cannot read %s: %s; write it again", file->path.data, cause));
        return records;
    }
    BadLines bad = records_parse(arena, text, file->platform, &records);
    for (size_t i = 0; i < bad.count && i < COUNT_OF(bad.first); i++)
        ARRAY_PUSH(arena, notices,
                   arena_format(arena, "%s:%zu: skipped, since %s", file->path.data,
                                bad.first[i].number, bad.first[i].cause));
    if (bad.count > COUNT_OF(bad.first))
        ARRAY_PUSH(arena, notices,
                   arena_format(arena, "%s has %zu more bad lines", file->path.data,
                                bad.count - COUNT_OF(bad.first)));
    return records;
}

static bool still_fits(const Source *source, const AnalysisFile *file, RecordArray *records,
                       LoadedRecords *loaded)
{
    records_sort(records);
    const Record *mismatch = find_mismatch(&loaded->lines, records, is_c_family(source));
    if (mismatch)
        ARRAY_PUSH(source->scratch, &loaded->notices,
                   arena_format(source->scratch,
                                "%s is stale and not used, since %.*s is not at %u:%u; analyse "
                                "the file again",
                                file->path.data, SLICE_ARGUMENTS(slice_head(mismatch->pretty, 200)),
                                mismatch->at.line, mismatch->at.start + 1));
    return !mismatch;
}

LoadedRecords analysis_load(const Source *source, const AnalysisInputs *inputs)
{
    Arena *arena = source->scratch;
    LoadedRecords loaded = {.lines = split_lines(arena, source->text)};
    if (inputs->notice.length > 0)
        ARRAY_PUSH(arena, &loaded.notices, inputs->notice);
    for (size_t i = 0; i < inputs->files.count; i++) {
        const AnalysisFile *file = &inputs->files.items[i];
        RecordArray records = read_records(arena, file, &loaded.notices);
        if (!file->is_current && !still_fits(source, file, &records, &loaded))
            continue;
        for (size_t j = 0; j < records.count; j++)
            ARRAY_PUSH(arena, &loaded.records, records.items[j]);
    }
    records_merge(arena, &loaded.records, inputs->platforms);
    return loaded;
}

bool describes_code(const RecordArray *records)
{
    for (size_t i = 0; i < records->count; i++) {
        if (!is_about_file(records->items[i]))
            return true;
    }
    return false;
}
