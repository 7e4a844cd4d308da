#include "site/records.h"

Slice records_encode(Arena *arena, const Records *records, const SiteFolder *folder)
{
    Buffer out = buffer_on(arena);
    folder_encode(folder, &out);
    encode_hash(&out, records->settings);
    for (size_t i = 0; i < LETTER_COUNT; i++)
        encode_number(&out, records->symbol_counts[i]);
    for (size_t i = 0; i < records->pages.count; i++) {
        const PageRecord *page = &records->pages.items[i];
        encode_text(&out, page->file);
        encode_text(&out, page->summary);
        encode_text(&out, page->introduction);
        encode_text(&out, page->letter_digests);
        encode_text(&out, page->mentioned);
        encode_number(&out, page->mentioned_digest);
        encode_number(&out, page->is_stale);
    }
    return buffer_slice(&out);
}

bool records_decode(Slice bytes, Records *records, SiteFolder *folder)
{
    bool damaged = false;
    Decoder in = {bytes, &damaged};
    folder_decode(folder, &in);
    records->settings = decode_hash(&in);
    for (size_t i = 0; i < LETTER_COUNT; i++)
        records->symbol_counts[i] = decode_number(&in);
    while (decoder_has_more(&in)) {
        PageRecord page;
        page.file = decode_text(&in);
        page.summary = decode_text(&in);
        page.introduction = decode_text(&in);
        page.letter_digests = decode_text(&in);
        page.mentioned = decode_text(&in);
        page.mentioned_digest = decode_number(&in);
        page.is_stale = decode_number(&in) != 0;
        ARRAY_PUSH(folder->arena, &records->pages, page);
    }
    return !damaged;
}
