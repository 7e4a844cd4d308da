#include "lang/comments/topics/links.h"

#include "lang/shared/language.h"
#include "lang/shared/text.h"

/* The text is read as if white space lay all around it. */
static char byte_before(Slice text, size_t offset)
{
    return (char)(offset > 0 ? text.data[offset - 1] : ' ');
}

static char byte_after(Slice text, size_t offset)
{
    return (char)(offset + 1 < text.length ? text.data[offset + 1] : ' ');
}

bool markup_may_open(Slice text, size_t offset)
{
    char before = byte_before(text, offset);
    return (is_space(before) || is_one_of(before, "({[\"'-/*_")) &&
           !is_space(byte_after(text, offset));
}

bool markup_may_close(Slice text, size_t offset)
{
    char after = byte_after(text, offset);
    return (is_space(after) || is_one_of(after, ")}].,!?\"';:-/*_")) &&
           !is_space(byte_before(text, offset));
}

static bool is_url(Slice text)
{
    static const char *const schemes[] = {"file", "ftp", "http", "https", "news", NULL};
    size_t length = 0;
    while (length < text.length && (is_word_byte(text.data[length]) || text.data[length] == '+'))
        length++;
    Slice rest = slice_from(text, length);
    if (rest.length < 2 || rest.data[0] != ':' || rest.data[1] == ':' || is_space(rest.data[1]))
        return false;
    return slice_starts_with(rest, SLICE("://")) ||
           words_contain(schemes, slice_head(text, length));
}

static bool is_made_of_words(Slice text, const char *joiners)
{
    for (size_t i = 0; i < text.length; i++) {
        if (!is_word_byte(text.data[i]) && !is_one_of(text.data[i], joiners))
            return false;
    }
    return text.length > 0;
}

static bool is_email(Slice text)
{
    Slice mailto = SLICE("mailto:");
    if (slice_equal_ignoring_case(slice_head(text, mailto.length), mailto))
        return true;
    Slice domain = slice_after_last(text, '@');
    return is_made_of_words(slice_before_last(text, '@'), ".-+%") &&
           is_made_of_words(domain, ".-") && slice_contains(domain, '.');
}

/* Whether `offset` is a placeholder's place in a bare URL, as in http://host/<path>. */
static bool continues_url(Slice text, size_t offset)
{
    size_t start = offset;
    while (start > 0 && !is_space(text.data[start - 1]) && !is_one_of(text.data[start - 1], "<>("))
        start--;
    return start < offset && is_url(slice_between(text.data + start, text.data + offset));
}

static bool opens_link(Slice text, size_t offset)
{
    return markup_may_open(text, offset) && !is_one_of(byte_after(text, offset), "<=-") &&
           !continues_url(text, offset);
}

static bool closes_link(Slice text, size_t offset)
{
    char before = byte_before(text, offset);
    if (is_space(before) || is_one_of(before, ">=-"))
        return false;
    Slice rest = slice_from(text, offset + 1);
    return markup_may_close(text, offset) || slice_starts_with(rest, SLICE("s")) ||
           slice_starts_with(rest, SLICE("es"));
}

static Link read_link(Slice whole)
{
    Slice inside = {whole.data + 1, whole.length - 2};
    Link link = {.whole = whole, .label = inside, .target = inside};
    /* The last "at" is the one, since a label is likelier to hold the word than a target is. */
    for (size_t end = inside.length; end-- > strlen("x at");) {
        const char *at = inside.data + end;
        if (is_space(at[0]) && at[-1] == 't' && at[-2] == 'a' && is_space(at[-3])) {
            link.label = slice_trim(slice_between(inside.data, at - 3));
            link.target = slice_trim(slice_from(inside, end));
            break;
        }
    }
    link.is_address = is_url(link.target) || is_email(link.target) || is_url(inside);
    return link;
}

bool links_next(Slice text, size_t *offset, Link *link)
{
    Slice rest = slice_from(text, *offset);
    const char *first = rest.length ? memchr(rest.data, '<', rest.length) : NULL;
    const char *opener = NULL;
    for (size_t i = first ? (size_t)(first - text.data) : text.length; i < text.length; i++) {
        if (text.data[i] == '<' && opens_link(text, i)) {
            opener = text.data + i;
        } else if (text.data[i] == '>' && opener && closes_link(text, i)) {
            *link = read_link(slice_between(opener, text.data + i + 1));
            *offset = i + 1;
            return true;
        }
    }
    *offset = text.length;
    return false;
}
