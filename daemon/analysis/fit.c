#include "analysis/fit.h"

#include "base/unicode.h"
#include "lang/shared/text.h"
#include "protocol/records/merge.h"

/* One mismatch is forgiven in so many positions. Outside C that is far more, because after
 * `import a as b` some analyzers record each use of `b` under the name `a`. */
enum { PLACES_PER_MISMATCH_IN_C = 200, PLACES_PER_MISMATCH = 5, BYTE_ORDER_MARK = 3 };

static bool is_word_at(Slice line, size_t start, Slice word)
{
    size_t end = start + word.length;
    return word.length > 0 && slice_starts_with(slice_from(line, start), word) &&
           (start == 0 || !is_word_byte(line.data[start - 1]) || !is_word_byte(*word.data)) &&
           (end == line.length || !is_word_byte(line.data[end]) ||
            !is_word_byte(line.data[end - 1]));
}

/* Converts a column in UTF-16 units, as JavaScript's analyzer counts, to bytes. It also suits a
 * file that was converted from an encoding with one byte a character. */
static size_t bytes_in_units(Slice line, size_t units)
{
    size_t offset = 0;
    for (size_t counted = 0; counted < units && offset < line.length;) {
        uint32_t character = 0;
        size_t length = utf8_decode(slice_from(line, offset), &character);
        offset += length ? length : 1;
        counted += character > 0xffff ? 2 : 1;
    }
    return offset;
}

static bool move_to(Location *at, Slice line, size_t start, Slice identifier)
{
    if (!is_word_at(line, start, identifier))
        return false;
    *at = (Location){at->line, (uint32_t)start, (uint32_t)(start + identifier.length)};
    return true;
}

bool find_identifier(const SliceArray *lines, Location *at, Slice identifier)
{
    enum { LONGEST_SEARCH = 4096 };
    Slice line = line_at(lines, at->line);
    if (move_to(at, line, at->start, identifier))
        return true;
    /* A span can take in quotes, or a qualifier. */
    for (size_t start = at->start + 1; start < line.length && start - at->start < LONGEST_SEARCH &&
                                       start + identifier.length <= at->end;
         start++) {
        if (move_to(at, line, start, identifier))
            return true;
    }
    return (at->start < LONGEST_SEARCH &&
            move_to(at, line, bytes_in_units(line, at->start), identifier)) ||
           (at->line == 1 && at->start >= BYTE_ORDER_MARK &&
            move_to(at, line, at->start - BYTE_ORDER_MARK, identifier));
}

static Slice written_name(const Record *record)
{
    Slice last = pretty_last(record->pretty);
    return record->type == RECORD_SOURCE ? slice_after_last(last, ' ') : last;
}

static bool is_constructor(Slice pretty)
{
    Slice last = EMPTY_SLICE;
    Slice before = EMPTY_SLICE;
    for (Slice identifier; pretty_next(&pretty, &identifier); last = identifier)
        before = last;
    const char *arguments = before.length ? memchr(before.data, '<', before.length) : NULL;
    return slice_equal(last, arguments ? slice_between(before.data, arguments) : before);
}

/* Whether the source must spell its name. Constructors, conversions, operators, and the calls that
 * a range-based `for` or a structured binding makes are recorded where it does not. */
static bool must_be_spelled(const Record *record)
{
    Slice name = written_name(record);
    for (size_t i = 0; i < name.length; i++) {
        if (!is_word_byte(name.data[i]))
            return false;
    }
    if (record->type != RECORD_TARGET || record->at.line == 0 || name.length == 0 ||
        is_about_file(record) || slice_starts_with(record->sym, SLICE("URL_")))
        return false;
    return role_of(record) != ROLE_USE ||
           !(is_constructor(record->pretty) || word_is_among(name, "begin end get"));
}

static bool is_on_keyword(const SliceArray *lines, Location at)
{
    Slice rest = slice_from(line_at(lines, at.line), at.start);
    return word_is_among(word_at(rest),
                         "this self Self super crate default constructor auto decltype");
}

/* All that a macro expands to is recorded at the macro's name. So a position fits if any one of its
 * records does. */
static const Record *mismatch_at_place(const SliceArray *lines, Record **records, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        Location at = records[i]->at;
        if (find_identifier(lines, &at, written_name(records[i])))
            return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        if (must_be_spelled(records[i]) && !is_on_keyword(lines, records[i]->at))
            return records[i];
    }
    return NULL;
}

const Record *find_mismatch(const SliceArray *lines, const RecordArray *records, bool is_c)
{
    const Record *first_mismatch = NULL;
    size_t mismatches = 0;
    size_t places = 0;
    for (size_t first = 0, end = 0; first < records->count; first = end, places++) {
        end = place_end(records, first);
        const Record *mismatch = mismatch_at_place(lines, &records->items[first], end - first);
        first_mismatch = first_mismatch ? first_mismatch : mismatch;
        mismatches += mismatch != NULL;
        if (mismatch &&
            (mismatch->at.line > lines->count || (is_c && role_of(mismatch) != ROLE_USE)))
            return first_mismatch;
    }
    size_t forgiven = places / (is_c ? PLACES_PER_MISMATCH_IN_C : PLACES_PER_MISMATCH);
    return mismatches > forgiven ? first_mismatch : NULL;
}
