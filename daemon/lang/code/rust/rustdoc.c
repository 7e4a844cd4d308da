/* Doc comments: their summaries, and rustdoc's links to items. */
#include "lang/code/rust/walk.h"
#include "lang/shared/text.h"

enum { LONGEST_LINK = 300 };

static const char prelude[] =
    "AsMut AsRef Box Clone Copy Debug Default DoubleEndedIterator Drop Eq Err ExactSizeIterator "
    "Extend Fn FnMut FnOnce From FromIterator Hash Into IntoIterator Iterator None Ok Option Ord "
    "PartialEq PartialOrd Result Send Sized Some String Sync ToOwned ToString TryFrom TryInto "
    "Unpin "
    "Vec array assert assert_eq assert_ne bool cfg char dbg debug_assert drop eprint eprintln f32 "
    "f64 false fn format format_args i128 i16 i32 i64 i8 isize matches never panic pointer print "
    "println reference slice str thread_local todo true tuple u128 u16 u32 u64 u8 unimplemented "
    "unit unreachable usize vec write writeln";

bool rust_is_in_prelude(Slice identifier)
{
    return word_is_among(identifier, prelude);
}

/* A run of doc comments. */
typedef struct {
    Reader *reader;
    const char *source; /* where it starts there */
    char *text;         /* the same bytes, with spaces for all but the Markdown; a NUL follows */
    Map labels;         /* those that `[label]: target` defines, in lower case */
} Doc;

/* ---- Links ----------------------------------------------------------------------------------- */

static unsigned spaces_of_prefix(Slice prefix)
{
    if (word_is_among(prefix, "struct enum trait union type variant"))
        return RUST_TYPES;
    if (word_is_among(prefix, "mod module"))
        return RUST_MODULES | XREF_SPACE_BIT(RUST_IMPORT);
    if (word_is_among(prefix, "fn function method tymethod const constant static value"))
        return RUST_VALUES & ~XREF_SPACE_BIT(RUST_TYPE);
    return slice_is(prefix, "field")               ? RUST_FIELDS
           : word_is_among(prefix, "macro derive") ? RUST_MACROS
                                                   : 0;
}

/* Reads `a::B<T>::c` into `name`, and returns its end. */
static const char *read_path(const char *cursor, const char *limit, Buffer *name)
{
    while (cursor < limit && starts_identifier(*cursor)) {
        name_append(name, word_from(cursor));
        cursor = skip_name(cursor);
        for (unsigned depth = 0; cursor < limit && (depth > 0 || *cursor == '<'); cursor++)
            depth += *cursor == '<' ? 1 : *cursor == '>' ? -1U : 0;
        if (!text_starts_with(cursor, "::"))
            break;
        cursor += strlen("::");
    }
    return cursor;
}

/* Takes any `crate`, `self` and `super` off the name, which then becomes the module's own if
 * nothing else is left. */
static void anchor_link(Reader *reader, DocLink *link)
{
    Slice first;
    for (Name rest = link->name;
         name_next(&rest, &first) && word_is_among(first, "crate self super");) {
        link->object = rust_step(reader, link->object, first, RUST_MODULES);
        link->name = rest;
    }
    if (link->object && link->name.length == 0 && link->object->meaning.scope_count > 0) {
        Name module = link->object->meaning.scopes[0];
        link->name = name_last(module);
        link->object = use_scope(reader, name_parent(module));
        link->spaces = RUST_MODULES;
    }
}

/* `is_meant` if its place shows that the target is a link of some sort. */
static void add_link(Doc *doc, Slice target, bool is_meant)
{
    Reader *reader = doc->reader;
    bool is_code =
        target.length > 2 && target.data[0] == '`' && target.data[target.length - 1] == '`';
    target = is_code ? (Slice){target.data + 1, target.length - 2} : target;
    const char *limit = target.data + target.length;
    Slice prefix = word_at(target);
    bool has_prefix = prefix.length < target.length && prefix.data[prefix.length] == '@';
    const char *start = target.data + (has_prefix ? prefix.length + 1 : *target.data == '&');
    Buffer name = buffer_on(reader->arena);
    const char *end = read_path(start, limit, &name);
    Slice suffix = end < limit && *end != '#' ? slice_between(end, limit) : EMPTY_SLICE;

    DocLink link = {
        .written = {doc->source + (start - doc->text), (size_t)(end - start)},
        .name = buffer_slice(&name),
        .scope = reader->scope,
        .spaces = RUST_ITEMS | RUST_METHODS | RUST_FIELDS,
        .scope_spaces = RUST_SCOPES,
    };
    if (has_prefix || suffix.length > 0)
        link.spaces = spaces_of_prefix(has_prefix                               ? prefix
                                       : slice_is(suffix, "()")                 ? SLICE("fn")
                                       : word_is_among(suffix, "! !() ![] !{}") ? SLICE("macro")
                                                                                : EMPTY_SLICE);
    if (link.spaces == 0 || link.name.length == 0)
        return;
    /* A bare word is as likely to be a page beside this one, or no link at all. */
    bool is_sure = is_code || has_prefix || suffix.length > 0 || name_is_qualified(link.name) ||
                   (is_meant && has_capital(link.name));
    link.flags = !is_sure                               ? XREF_TENTATIVE
                 : rust_is_in_prelude(word_from(start)) ? 0
                                                        : XREF_EXPLICIT;
    anchor_link(reader, &link);
    use_doc_link(reader, link);
}

/* ---- Markdown -------------------------------------------------------------------------------- */

static Slice label_key(Doc *doc, Slice label)
{
    Buffer key = buffer_on(doc->reader->arena);
    for (size_t i = 0; i < label.length; i++)
        buffer_append_byte(&key, to_lower(label.data[i]));
    return buffer_slice(&key);
}

/* The partner of the bracket at `open`, or NULL. */
static const char *find_close(const char *open, char close)
{
    unsigned depth = 0;
    for (const char *cursor = open; *cursor && cursor < open + LONGEST_LINK; cursor++) {
        depth += *cursor == *open;
        if (*cursor == close && --depth == 0)
            return cursor;
    }
    return NULL;
}

static void blank(char *from, const char *to)
{
    memset(from, ' ', (size_t)(to - from));
}

/* Reads the lines that define labels, and blanks them along with the code blocks. */
static void read_blocks(Doc *doc)
{
    bool in_code = false;
    for (char *line = doc->text; *line; line += *line == '\n') {
        const char *start = skip_blanks(line);
        char *end = strchrnul(line, '\n');
        bool is_fence = text_starts_with(start, "```") || text_starts_with(start, "~~~");
        const char *close = !in_code && *start == '[' ? find_close(start, ']') : NULL;
        bool is_label = close && close < end && close[1] == ':' && close[2] != ':';
        if (is_label) {
            const char *target = skip_gap(close + 2);
            map_add(&doc->labels, label_key(doc, slice_between(start + 1, close)));
            add_link(doc, (Slice){target, strcspn(target, " \n")}, true);
        }
        if (in_code || is_fence || is_label)
            blank(line, end);
        in_code ^= is_fence;
        line = end;
    }
}

static const char *read_brackets(Doc *doc, const char *open)
{
    const char *close = find_close(open, ']');
    if (!close)
        return open + 1;
    const char *end = close[1] == '('   ? find_close(close + 1, ')')
                      : close[1] == '[' ? find_close(close + 1, ']')
                                        : NULL;
    bool has_target = end && end > close + 2;
    Slice target =
        has_target ? slice_trim(slice_between(close + 2, end)) : slice_between(open + 1, close);
    bool is_inline = has_target && close[1] == '(';
    if (target.length > 0 && (is_inline || !map_find(&doc->labels, label_key(doc, target))))
        add_link(doc, target, has_target);
    return (end ? end : close) + 1;
}

static const char *skip_code_span(const char *open)
{
    size_t ticks = strspn(open, "`");
    const char *close = memmem(open + ticks, strnlen(open + ticks, LONGEST_LINK), open, ticks);
    return (close ? close : open) + ticks;
}

static void read_links(Doc *doc)
{
    read_blocks(doc);
    for (const char *cursor = doc->text; *(cursor += strcspn(cursor, "[`\\"));) {
        if (*cursor == '`')
            cursor = skip_code_span(cursor);
        else if (*cursor == '\\')
            cursor += cursor[1] ? 2 : 1;
        else
            cursor =
                cursor[-1] == '#' || cursor[-1] == '!' ? cursor + 1 : read_brackets(doc, cursor);
    }
}

/* ---- Comments -------------------------------------------------------------------------------- */

static bool is_doc(Slice comment, bool is_inner)
{
    if (comment.length < 3)
        return false;
    char marker = comment.data[1];
    bool goes_on = comment.length > 3 && (comment.data[3] == marker || comment.data[3] == '/');
    return is_inner ? comment.data[2] == '!' : comment.data[2] == marker && !goes_on;
}

static void copy_markdown(Doc *doc, Slice comment)
{
    bool is_block = comment.data[1] == '*';
    Slice inside = slice_from(is_block ? slice_head(comment, comment.length - 2) : comment, 3);
    if (inside.length == 0)
        return;
    char *copy = doc->text + (inside.data - doc->source);
    memcpy(copy, inside.data, inside.length);
    for (char *line = copy;
         is_block && (line = memchr(line, '\n', (size_t)(copy + inside.length - line)));) {
        char *first = line + 1 + strspn(line + 1, " \t");
        if (*first == '*')
            *first = ' ';
        line++;
    }
}

/* Reads the doc comments among those from `first` up to `end`. False if there are none. */
static bool read_comments(Reader *reader, Symbol *symbol, size_t first, size_t end, bool is_inner)
{
    const Slice *comments = reader->comments.items;
    while (first < end && !is_doc(comments[first], is_inner))
        first++;
    while (first < end && !is_doc(comments[end - 1], is_inner))
        end--;
    if (first >= end)
        return false;
    Slice whole =
        slice_between(comments[first].data, comments[end - 1].data + comments[end - 1].length);
    Doc doc = {reader, whole.data, arena_grow(reader->arena, NULL, 0, whole.length + 1),
               map_on(reader->arena)};
    if (!doc.text)
        return false;
    blank(doc.text, doc.text + whole.length);
    doc.text[whole.length] = '\0';
    for (size_t i = first; i < end; i++) {
        if (!is_doc(comments[i], is_inner))
            continue;
        copy_markdown(&doc, comments[i]);
        if (i + 1 < end)
            doc.text[comments[i].data + comments[i].length - whole.data] = '\n';
    }
    if (symbol)
        symbol_describe(symbol, prose_summary(reader->arena, (Slice){doc.text, whole.length}),
                        whole);
    read_links(&doc);
    return true;
}

bool rust_document(Reader *reader, Symbol *symbol, const Node *item)
{
    const Node *top = item;
    while (node_is(top->previous, "attribute_item"))
        top = top->previous;
    size_t first;
    comments_before(reader, top->text.data, &first);
    return read_comments(reader, symbol, first, comment_from(reader, item->text.data), false);
}

void rust_document_from_within(Reader *reader, Symbol *symbol, const Node *body)
{
    const Node *first = node_child(body);
    while (node_is(first, "inner_attribute_item") || node_is(first, "shebang"))
        first = first->next;
    Slice whole = body && body->parent ? body->text : reader->source->text;
    read_comments(reader, symbol, comment_from(reader, whole.data),
                  comment_from(reader, first ? first->text.data : whole.data + whole.length), true);
}
