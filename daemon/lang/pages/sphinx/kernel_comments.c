#include "lang/pages/sphinx/kernel_comments.h"

#include "lang/shared/text.h"

typedef struct {
    Arena *arena;
    const char *at;
    Buffer text;
    Buffer code;
} Reader;

/* ---- Comments -------------------------------------------------------------------------------- */

static const char *skip_comment(const char *at)
{
    if (at[1] == '/')
        return line_end(at);
    const char *closer = strstr(at + 2, "*/");
    return closer ? closer + 2 : at + strlen(at);
}

/* Appends the lines of the comment at the reader, and steps over it. */
static void read_text(Reader *reader)
{
    const char *end = skip_comment(reader->at);
    Slice lines = slice_from(slice_between(reader->at, end), strlen("/**"));
    lines = slice_without_suffix(lines, SLICE("*/"));
    for (Slice line; slice_next(&lines, '\n', &line);) {
        const char *star = skip_blanks(line.data);
        if (star < slice_end(line) && *star == '*')
            line = slice_from(slice_between(star, slice_end(line)), 1 + (star[1] == ' '));
        buffer_append(&reader->text, line);
        buffer_append_byte(&reader->text, '\n');
    }
    reader->at = end;
}

/* Reads `DOC: title`, `struct name - summary`, `name() - summary` or `type *name(): summary`. False
 * for a line of mere prose. */
static bool read_heading(const char *line, KernelComment *comment)
{
    const char *at = skip_blanks(line + strspn(line, " \t*"));
    if (text_starts_with(at, "DOC:")) {
        comment->kind = SLICE("DOC");
        comment->name = slice_trim(slice_between(at + strlen("DOC:"), line_end(at)));
        return true;
    }
    const char *dash = at + strcspn(at, "-:\n");
    comment->summary = slice_trim(slice_from(slice_between(dash, line_end(dash)), 1));
    Slice first = word_from(at);
    bool is_type = word_is_among(first, "struct union enum typedef");
    comment->kind = is_type ? first : SLICE("function");
    const char *next = skip_blanks(slice_end(first));
    if (is_type || slice_is(first, "define") || *next == '*')
        at = next + strspn(next, "* ");
    comment->name = word_from(at);
    return first.length > 0 &&
           (is_type || !at_line_end(dash) || !is_word_byte(*skip_blanks(slice_end(comment->name))));
}

/* ---- Declarations ---------------------------------------------------------------------------- */

static bool at_comment(const char *at)
{
    return at[0] == '/' && is_one_of(at[1], "*/");
}

/* Takes one byte of code, or a whole comment. A member's doc comment belongs to the text. */
static void take_code(Reader *reader)
{
    if (text_starts_with(reader->at, "/**") && is_space(reader->at[3])) {
        read_text(reader);
    } else if (at_comment(reader->at)) {
        reader->at = skip_comment(reader->at);
    } else {
        if (*reader->at != '\\')
            buffer_append_byte(&reader->code, *reader->at);
        reader->at++;
    }
}

/* A macro's body is not printed. */
static void read_macro(Reader *reader, const char *name)
{
    const char *end = skip_word(name);
    if (*end == '(')
        end += strcspn(end, ")") + (strchr(end, ')') != NULL);
    buffer_append(&reader->code, SLICE("#define "));
    for (reader->at = name; reader->at < end;)
        take_code(reader);
}

static void read_function(Reader *reader)
{
    while (*reader->at && !is_one_of(*reader->at, "{;")) {
        Slice word = word_from(reader->at);
        if (word_is_among(word, "static extern inline __always_inline noinline asmlinkage")) {
            reader->at = slice_end(word);
        } else if (word.length > 0) {
            buffer_append(&reader->code, word);
            reader->at = slice_end(word);
        } else if (*reader->at != '#') {
            take_code(reader);
        } else if (slice_is(word = word_from(skip_blanks(reader->at + 1)), "define")) {
            read_macro(reader, skip_blanks(slice_end(word)));
            return;
        } else {
            reader->at = line_end(reader->at);
        }
    }
}

/* The members from a comment `private:` up to one `public:` are not printed, nor are the values of
 * an enum. */
static void read_type(Reader *reader, bool is_enum)
{
    bool is_private = false;
    bool in_value = false;
    for (int depth = 0; *reader->at && (*reader->at != ';' || depth > 0);) {
        const char *at = reader->at;
        depth += (*at == '{') - (*at == '}');
        if (text_starts_with(at, "/*") && text_starts_with(skip_spaces(at + 2), "private:"))
            is_private = !is_enum;
        if (depth <= 0 ||
            (text_starts_with(at, "/*") && text_starts_with(skip_spaces(at + 2), "public:")))
            is_private = false;
        in_value = is_enum && (*at == '=' || (in_value && !is_one_of(*at, ",}")));

        size_t length = reader->code.length;
        take_code(reader);
        if (is_private || in_value)
            reader->code.length = length;
    }
}

static bool has_word(const char *text, Slice word)
{
    for (const char *at = text; *at; at = is_word_byte(*at) ? skip_word(at) : at + 1) {
        if (slice_equal(slice_between(at, skip_word(at)), word))
            return word.length > 0;
    }
    return false;
}

/* Macros make the names of system calls and tracepoints. */
static void settle_name(Arena *arena, KernelComment *comment)
{
    const char *code = comment->declaration.data;
    Slice name = comment->name;
    if (strstr(code, "SYSCALL_DEFINE") && slice_starts_with(name, SLICE("sys_")))
        name = slice_from(name, strlen("sys_"));
    else if (strstr(code, "TP_PROTO") && !slice_starts_with(name, SLICE("trace_")))
        comment->name = arena_format(arena, "trace_%.*s", SLICE_ARGUMENTS(name));
    comment->is_declared = has_word(code, name);
}

static void read_declaration(Reader *reader, KernelComment *comment)
{
    reader->code.length = 0;
    if (slice_is(comment->kind, "function"))
        read_function(reader);
    else
        read_type(reader, slice_is(comment->kind, "enum"));
    Buffer collapsed = buffer_on(reader->arena);
    buffer_append_collapsed(&collapsed, buffer_slice(&reader->code));
    comment->declaration = buffer_slice(&collapsed);
    settle_name(reader->arena, comment);
}

/* ---- Files ----------------------------------------------------------------------------------- */

KernelCommentArray kernel_comments_read(Arena *arena, Slice text)
{
    KernelCommentArray comments = {0};
    Reader reader = {arena, text.data, .code = buffer_on(arena)};
    for (; *reader.at; reader.at = next_line(reader.at)) {
        KernelComment comment = {.declaration = EMPTY_SLICE};
        if (!text_starts_with(reader.at, "/**") || !at_line_end(skip_blanks(reader.at + 3)) ||
            !read_heading(next_line(reader.at), &comment))
            continue;
        reader.text = buffer_on(arena);
        read_text(&reader);
        if (!slice_is(comment.kind, "DOC"))
            read_declaration(&reader, &comment);
        comment.text = buffer_slice(&reader.text);
        ARRAY_PUSH(arena, &comments, comment);
    }
    return comments;
}

void kernel_exports_read(Slice text, Map *exports)
{
    for (const char *line = text.data; *(line = skip_spaces(line)); line = line_end(line)) {
        Slice macro = word_from(line);
        const char *open = skip_blanks(slice_end(macro));
        if (!slice_starts_with(macro, SLICE("EXPORT_SYMBOL")) || *open != '(')
            continue;
        MapEntry *entry = map_add(exports, word_from(skip_blanks(open + 1)));
        if (entry && entry->number != EXPORTED)
            entry->number = word_is_among(macro, "EXPORT_SYMBOL EXPORT_SYMBOL_GPL")
                                ? EXPORTED
                                : PERHAPS_EXPORTED;
    }
}
