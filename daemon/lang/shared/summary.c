#include "lang/shared/summary.h"

#include "base/unicode.h"
#include "lang/shared/text.h"

enum { LONGEST_SUMMARY = 500 };

Slice abbreviate(Buffer *text, size_t length)
{
    if (text->length > length) {
        text->length = utf8_valid_length((Slice){text->data, length});
        buffer_append(text, SLICE("..."));
    }
    return buffer_slice(text);
}

static void append_byte(Buffer *summary, char byte)
{
    if (!is_space(byte))
        buffer_append_byte(summary, byte);
    else if (summary->length > 0 && summary->data[summary->length - 1] != ' ')
        buffer_append_byte(summary, ' ');
}

static void append_inline(Buffer *summary, const Doc *doc, const DocInline *piece)
{
    Slice shown = piece->kind == INLINE_POSSIBLE_LINK ? piece->written : piece->label;
    /* The label of a Markdown link is Markdown too: [the `Pen` type](Pen). */
    bool drops_backticks = piece->kind >= INLINE_LINK && !doc->is_plain_text;
    for (size_t i = 0; i < shown.length; i++) {
        if (shown.data[i] != '`' || !drops_backticks)
            append_byte(summary, shown.data[i]);
    }
}

/* The end of the sentence if the byte at `stop` ends one, and otherwise NULL. */
static const char *find_sentence_end(const Doc *doc, const char *stop)
{
    if (*stop != '.' && *stop != '!' && *stop != '?')
        return NULL;
    if (doc->has_simple_sentences && is_one_of(stop[1], ")\"'"))
        return stop + 2;
    if (stop[1] && !is_space(stop[1]))
        return NULL;
    const char *word = stop;
    while (is_letter(word[-1]) || word[-1] == '.')
        word--;
    bool is_abbreviation =
        word_is_among(slice_between(word, stop + 1), "e.g. i.e. E.g. I.e. vs. cf.");
    return is_abbreviation && !doc->has_simple_sentences ? NULL : stop + 1;
}

Slice doc_summary(const Doc *doc)
{
    if (doc->summary_block >= doc->blocks.count)
        return EMPTY_SLICE;
    const DocBlock *block = &doc->blocks.items[doc->summary_block];
    if (block->kind >= DOC_CODE || block->part > DOC_BRIEF)
        return EMPTY_SLICE;

    Buffer summary = buffer_on(doc->arena);
    size_t longest = doc->has_simple_sentences ? SIZE_MAX : LONGEST_SUMMARY;
    size_t next = doc_inline_from(doc, block->text.data);
    const char *end = slice_end(block->text);
    for (const char *at = block->text.data; at < end && summary.length <= longest;) {
        const char *markup =
            next < doc->inlines.count ? doc->inlines.items[next].written.data : end;
        if (at == markup) {
            const DocInline *piece = &doc->inlines.items[next++];
            if ((piece->kind == INLINE_BREAK || piece->kind == INLINE_BULLET) && summary.length > 0)
                break;
            append_inline(&summary, doc, piece);
            at = slice_end(piece->written);
        } else if (is_letter(*at)) {
            const char *word = at;
            while (at < markup && at < end && is_letter(*at))
                at++;
            buffer_append(&summary, slice_between(word, at));
        } else {
            const char *last = block->part == DOC_BRIEF ? NULL : find_sentence_end(doc, at);
            end = last ? last : end;
            append_byte(&summary, *at++);
        }
    }
    return slice_trim(abbreviate(&summary, longest));
}
