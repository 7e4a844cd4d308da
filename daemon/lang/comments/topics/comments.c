/* As in Natural Docs, only the start of each line is looked at: code is never tokenised. That is
 * what makes this quick, and a stray quote in half-typed code cannot hide the comments below it. */
#include "lang/comments/topics/comments.h"

#include "lang/shared/text.h"

static void add_first_byte(CommentFinder *finder, char byte)
{
    size_t count = strlen(finder->first_bytes);
    if (!is_one_of(byte, finder->first_bytes) && count + 1 < sizeof finder->first_bytes)
        finder->first_bytes[count] = byte;
}

CommentFinder comments_of(const Source *source)
{
    const Language *language = source->language;
    CommentFinder finder = {.language = language, .text = source->text, .at = source->text.data};
    for (Words marker = language->line_comments; marker && *marker; marker++)
        add_first_byte(&finder, **marker);
    for (const BlockComment *block = language->block_comments; block && block->open; block++)
        add_first_byte(&finder, block->open[0]);
    if (language->has_pod)
        add_first_byte(&finder, '=');
    if (finder.first_bytes[0] && slice_starts_with(source->text, SLICE("#!")))
        finder.at = next_line(finder.at);
    return finder;
}

static const BlockComment *block_at(const Language *language, const char *at)
{
    for (const BlockComment *block = language->block_comments; block && block->open; block++) {
        if (text_starts_with(at, block->open))
            return block;
    }
    return NULL;
}

const char *comment_skip_marker(const Language *language, const char *at)
{
    for (Words marker = language->line_comments; marker && *marker; marker++) {
        if (text_starts_with(at, *marker))
            return block_at(language, at) ? NULL : at + strlen(*marker);
    }
    return NULL;
}

const char *comment_skip_decoration(const char *at, const char *limit)
{
    char repeated = at[-1];
    while (at < limit && *at == repeated)
        at++;
    return at < limit && *at == '!' ? at + 1 : at;
}

static const char *find_nested_close(const BlockComment *block, const char *at, const char *limit)
{
    size_t depth = 1;
    while (at < limit) {
        if (text_starts_with(at, block->close)) {
            if (--depth == 0)
                return at;
            at += strlen(block->close);
        } else if (text_starts_with(at, block->open)) {
            depth++;
            at += strlen(block->open);
        } else {
            at++;
        }
    }
    return limit;
}

/* Where the closer of a block whose inside starts at `at` is, or `limit`. */
static const char *find_close(const BlockComment *block, const char *at, const char *limit)
{
    if (block->nests)
        return find_nested_close(block, at, limit);
    /* A closer's last byte is rarer than its first, which is often the edge of a box too. */
    size_t last = strlen(block->close) - 1;
    while (at < limit && (size_t)(limit - at) > last) {
        const char *found = memchr(at + last, block->close[last], (size_t)(limit - at) - last);
        if (!found)
            break;
        if (text_starts_with(found - last, block->close))
            return found - last;
        at = found - last + 1;
    }
    return limit;
}

static const char *skip_close(const BlockComment *block, const char *close, const char *limit)
{
    return close < limit ? close + strlen(block->close) : limit;
}

const char *comment_skip(const Language *language, const char *at, const char *limit)
{
    const BlockComment *block = block_at(language, at);
    if (block)
        return skip_close(block, find_close(block, at + strlen(block->open), limit), limit);
    return comment_skip_marker(language, at) ? line_end(at) : at;
}

static bool opens_doc(const char *after_opener)
{
    return after_opener[0] == after_opener[-1] && after_opener[1] != after_opener[-1];
}

static bool read_block(CommentFinder *finder, const BlockComment *block, const char *line,
                       const char *opener, Comment *comment)
{
    const char *limit = slice_end(finder->text);
    const char *inside = opener + strlen(block->open);
    const char *close = find_close(block, inside, limit);
    finder->at = skip_blanks(skip_close(block, close, limit));
    /* Lua's blocks often end in a line comment's marker, so that they are easy to switch off. */
    const char *marker_end = comment_skip_marker(finder->language, finder->at);
    if (marker_end && *finder->at == *opener && at_line_end(marker_end))
        finder->at = marker_end;
    *comment = (Comment){
        .style = COMMENT_BLOCK,
        .whole = slice_between(line, finder->at),
        .inside = slice_between(comment_skip_decoration(inside, close), close),
        .is_doc = opens_doc(inside),
    };
    return at_line_end(finder->at);
}

static void read_lines(CommentFinder *finder, const char *line, const char *marker_end,
                       Comment *comment)
{
    const char *end = line_end(marker_end);
    while (*end && comment_skip_marker(finder->language, skip_blanks(end + 1)))
        end = line_end(end + 1);
    finder->at = end;
    Slice whole = slice_between(line, end);
    *comment = (Comment){COMMENT_LINES, whole, whole, opens_doc(marker_end)};
}

bool is_pod_command(const char *line)
{
    return line[0] == '=' && is_letter(line[1]);
}

static bool opens_pod_comment(const char *line)
{
    static const char *const openers[] = {
        "=begin nd", "=begin naturaldocs", "=begin natural docs",
        "=nd",       "=naturaldocs",       "=natural docs",
        NULL,
    };
    return words_contain(openers, slice_trim(slice_between(line, line_end(line))));
}

static bool read_pod(CommentFinder *finder, const char *line, Comment *comment)
{
    finder->in_pod = !text_starts_with(line, "=cut");
    finder->at = next_line(line);
    if (!opens_pod_comment(line))
        return false;
    const char *inside = finder->at;
    while (*finder->at && !text_starts_with(finder->at, "=cut") &&
           !text_starts_with(finder->at, "=end"))
        finder->at = next_line(finder->at);
    Slice text = slice_between(inside, finder->at);

    /* The rest of the POD goes with the comment, or it would be taken for code. */
    const char *last = finder->at;
    while (*last && !text_starts_with(last, "=cut") && !opens_pod_comment(next_line(last)))
        last = next_line(last);
    const char *end = line_end(last);
    *comment = (Comment){COMMENT_PROSE, slice_between(line, end), text, false};
    return true;
}

/* The start of the line that `at` is on, if only blanks come before `at`; otherwise NULL. */
static const char *line_led_by(const CommentFinder *finder, const char *at)
{
    while (at > finder->text.data && is_blank(at[-1]))
        at--;
    return at == finder->text.data || at[-1] == '\n' ? at : NULL;
}

/* Reads the comment that starts at `at`, if one does. */
static bool read_comment(CommentFinder *finder, const char *at, Comment *comment)
{
    const char *line = line_led_by(finder, at);
    if (!line)
        return false;
    if (finder->language->has_pod && is_pod_command(line))
        return read_pod(finder, line, comment);
    if (finder->in_pod)
        return false;
    const BlockComment *block = block_at(finder->language, at);
    if (block)
        return read_block(finder, block, line, at, comment);
    const char *marker_end = comment_skip_marker(finder->language, at);
    if (marker_end)
        read_lines(finder, line, marker_end, comment);
    return marker_end != NULL;
}

bool comments_next(CommentFinder *finder, Comment *comment)
{
    if (!finder->first_bytes[0]) {
        *comment = (Comment){COMMENT_PROSE, finder->text, finder->text, false};
        bool is_unread = *finder->at != '\0';
        finder->at = slice_end(finder->text);
        return is_unread;
    }
    for (;;) {
        const char *at = finder->at + strcspn(finder->at, finder->first_bytes);
        if (*at == '\0')
            return false;
        finder->at = at + 1;
        if (read_comment(finder, at, comment))
            return true;
    }
}
