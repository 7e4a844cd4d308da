#include "base/suggest.h"

enum { LONGEST_WORD = 127, MOST_EDITS = 3 };

static size_t smaller(size_t left, size_t right)
{
    return left < right ? left : right;
}

typedef bool SameLetter(char left, char right);

static bool same_in_any_case(char left, char right)
{
    return to_lower(left) == to_lower(right);
}

static bool same_exactly(char left, char right)
{
    return left == right;
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static inline size_t edit_distance(Slice left, Slice right, SameLetter *same_letter)
{
    size_t rows[3][LONGEST_WORD + 1] = {{0}};
    for (size_t j = 0; j <= right.length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= left.length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        const size_t *two_above = rows[(i + 1) % 3];
        row[0] = i;
        for (size_t j = 1; j <= right.length; j++) {
            size_t replaced = above[j - 1] + !same_letter(left.data[i - 1], right.data[j - 1]);
            row[j] = smaller(replaced, smaller(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(left.data[i - 1], right.data[j - 2]) &&
                same_letter(left.data[i - 2], right.data[j - 1]))
                row[j] = smaller(row[j], two_above[j - 2] + 1);
        }
    }
    return rows[left.length % 3][right.length];
}

bool suggestion_offer(Suggestion *suggestion, Slice word)
{
    Slice typed = suggestion->typed;
    size_t allowed = smaller((typed.length + 1) / 4, MOST_EDITS);
    if (typed.length > LONGEST_WORD || word.length > LONGEST_WORD ||
        word.length > typed.length + allowed || typed.length > word.length + allowed)
        return false;

    size_t distance = edit_distance(typed, word, same_in_any_case);
    /* Beside other slips, a change of case is one more: `rlist_head` is far from `HLIST_HEAD`. */
    if (distance > 0 && distance <= allowed)
        distance += edit_distance(typed, word, same_exactly) > distance;
    if (distance > allowed)
        return false;
    if (suggestion->best.length > 0) {
        int order = compare_numbers(distance, suggestion->distance);
        if ((order ? order : slice_compare(word, suggestion->best)) >= 0)
            return false;
    }
    suggestion->best = word;
    suggestion->distance = distance;
    return true;
}
