#include "lang/comments/topics/inlines.h"

#include "lang/comments/doxygen/target.h"
#include "lang/shared/language.h"
#include "lang/shared/text.h"

/* Whether the bytes around a symbol let it open, or close, a link or emphasis. */
static bool may_open(const char *at)
{
    return (is_space(at[-1]) || is_one_of(at[-1], "({[\"'-/*_")) && at[1] && !is_space(at[1]);
}

static bool may_close(const char *at)
{
    return (!at[1] || is_space(at[1]) || is_one_of(at[1], ")}].,!?\"';:-/*_")) && !is_space(at[-1]);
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

/* In http://host/<path>, the brackets mark a placeholder in a bare URL. */
static bool opens_link(const char *at)
{
    if (!may_open(at) || is_one_of(at[1], "<=-"))
        return false;
    const char *word = at;
    while (!is_space(word[-1]) && !is_one_of(word[-1], "<>("))
        word--;
    return !is_url(slice_between(word, at));
}

/* A plural's ending may follow: <Shape>s. */
static bool closes_link(const char *at)
{
    return !is_space(at[-1]) && !is_one_of(at[-1], ">=-") &&
           (may_close(at) || at[1] == 's' || text_starts_with(at + 1, "es"));
}

/* The parameters at the end of a link, from `(` on, or nothing. */
static Slice parameters_of(Slice target)
{
    const char *open = memchr(target.data, '(', target.length);
    return open && open > target.data && slice_ends_with(target, SLICE(")"))
               ? slice_between(open, slice_end(target))
               : EMPTY_SLICE;
}

/* The colon of `<label: target>`, or NULL. In version 1 it is part of a title, such as "Note: read
 * this". Where the version is not known, a target of one word tells the two apart. */
static const char *find_label_end(Slice inside, TopicsVersion version)
{
    for (size_t i = 1; version != TOPICS_VERSION_1 && i + 1 < inside.length; i++) {
        const char *at = inside.data + i;
        if (*at == '(')
            break;
        if (*at != ':' || at[-1] == ':' || !is_space(at[1]))
            continue;
        Slice target = slice_trim(slice_from(inside, i + 1));
        target = slice_trim(slice_head(target, target.length - parameters_of(target).length));
        bool is_one_word = skip_to_space(target.data, slice_end(target)) == slice_end(target);
        return version == TOPICS_VERSION_2 || is_one_word ? at : NULL;
    }
    return NULL;
}

/* A title may have parameters too, so the name keeps them, unless their types would split it. */
static void set_name(Arena *arena, DocLink *link)
{
    Slice parameters = parameters_of(link->written);
    link->name = name_parse(arena, link->written);
    if (parameters.length <= strlen("()"))
        return;
    link->signature = target_signature(arena, &(Target){.parameters = parameters});
    if (!slice_contains(name_last(link->name), '('))
        link->name = name_parse(arena, slice_between(link->written.data, parameters.data));
}

/* Adds `<target>`, `<label at target>` or `<label: target>`. */
static void add_link(Doc *doc, Slice whole, TopicsVersion version)
{
    Slice inside = {whole.data + 1, whole.length - 2};
    DocInline piece = {INLINE_LINK, whole, .label = inside};
    Slice target = inside;
    /* The last "at" is the one, since a label is likelier to hold the word than a target is. */
    for (size_t end = inside.length; end-- > strlen("x at");) {
        const char *at = inside.data + end;
        if (is_space(at[0]) && at[-1] == 't' && at[-2] == 'a' && is_space(at[-3])) {
            piece.label = slice_trim(slice_between(inside.data, at - 3));
            target = slice_trim(slice_from(inside, end));
            break;
        }
    }
    const char *colon = target.data == inside.data ? find_label_end(inside, version) : NULL;
    if (colon) {
        piece.label = slice_trim(slice_between(inside.data, colon));
        target = slice_trim(slice_between(colon + 1, slice_end(inside)));
    }
    DocLink link = {target, .flags = XREF_EXPLICIT};
    if (is_url(target) || is_email(target) || is_url(inside))
        piece.address = target;
    else
        set_name(doc->arena, &link);
    if (link.name.length > 0)
        ARRAY_PUSH(doc->arena, &doc->links, link);
    doc_add_inline(doc, piece);
}

/* The first link from `at` on, with its brackets, or an empty slice. */
static Slice find_link(const char *at, const char *end)
{
    for (const char *opener = NULL; at < end; at++) {
        if (*at == '<' && opens_link(at))
            opener = at;
        else if (*at == '>' && opener && closes_link(at))
            return slice_between(opener, at + 1);
    }
    return (Slice){0};
}

/* Doubled, a symbol is an operator or part of a name: **, __init__. */
static bool is_lone(const char *at, char symbol)
{
    return *at == symbol && at[-1] != symbol && at[1] != symbol;
}

/* The partner of the `*` or `_` at `open`, or `open` if it has none. */
static const char *find_emphasis_end(const char *open, const char *end)
{
    if (!is_lone(open, *open) || !may_open(open) || open[1] == '=')
        return open;
    for (const char *at = open + 1; at < end; at++) {
        if (is_lone(at, *open) && (may_close(at) || may_open(at)))
            return may_close(at) ? at : open;
    }
    return open;
}

static void read_text(Doc *doc, const char *at, const char *end, TopicsVersion version)
{
    const char *bold_end = at - 1;
    const char *underline_end = at - 1;
    for (Slice link = find_link(at, end); at < end; at++) {
        if (at == link.data) {
            add_link(doc, link, version);
            at = slice_end(link) - 1;
            link = find_link(at + 1, end);
        } else if (*at == '*' || *at == '_') {
            const char **partner = *at == '*' ? &bold_end : &underline_end;
            DocInline piece = {*at == '*' ? INLINE_STRONG : INLINE_EMPHASIS, .written = {at, 1}};
            if (at > *partner) {
                *partner = find_emphasis_end(at, end);
                if (*partner > at)
                    doc_add_inline(doc, piece);
            } else if (at == *partner) {
                doc_add_inline(doc, piece);
            } else if (*at == '_') { /* it stands for a space in an underlined phrase */
                doc_add_inline(doc, (DocInline){INLINE_TEXT, {at, 1}, .label = SLICE(" ")});
            }
        }
    }
}

void topic_read_inlines(Doc *doc, TopicsVersion version)
{
    for (size_t i = 0; i < doc->blocks.count; i++) {
        const DocBlock *block = &doc->blocks.items[i];
        if (block->kind != DOC_CODE)
            read_text(doc, block->text.data, slice_end(block->text), version);
    }
}
