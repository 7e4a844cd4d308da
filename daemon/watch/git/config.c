#include "watch/git/config.h"

#include "base/file.h"
#include "base/ignore.h"
#include "base/path.h"

/* Files may include each other, so the count is bounded. */
enum { MOST_INCLUDES = 100, SHA1_LENGTH = 20, SHA256_LENGTH = 32 };

typedef struct {
    GitFiles *files;
    const GitFolders *folders;
    GitConfig config;
    bool has_work_tree_file;
    size_t include_count;
} Reader;

/* `[includeIf "gitdir:~/work/"]` has both a section and a subsection. */
typedef struct {
    Slice folder; /* of the file */
    Slice section;
    Slice subsection;
    Slice key;
    Slice value;
} Entry;

static void read_config_file(Reader *reader, Slice path);

static bool is_word(Slice written, const char *word)
{
    return slice_equal_ignoring_case(written, slice_of(word));
}

static bool is_true(Slice value)
{
    return is_word(value, "true") || is_word(value, "yes") || is_word(value, "on") ||
           is_word(value, "1");
}

static Slice environment(const char *name)
{
    return slice_of(getenv(name));
}

static Slice expand_path(Reader *reader, Slice folder, Slice written)
{
    if (slice_starts_with(written, SLICE("~/")))
        return git_path(reader->files, environment("HOME"), slice_from(written, 2));
    return written.length ? git_path(reader->files, folder, written) : EMPTY_SLICE;
}

/* ---- Conditions ------------------------------------------------------------------------------ */

static Slice in_lower_case(Arena *arena, Slice text)
{
    Buffer lower = buffer_on(arena);
    for (size_t i = 0; i < text.length; i++)
        buffer_append_byte(&lower, to_lower(text.data[i]));
    return buffer_slice(&lower);
}

/* Both are relative. A pattern that ends with a slash takes all below it. */
static bool matches(Arena *arena, Slice pattern, Slice path)
{
    IgnoreRules rules = {0};
    ignore_rules_add(arena, &rules, EMPTY_SLICE,
                     arena_format(arena, "/%.*s%s", SLICE_ARGUMENTS(pattern),
                                  slice_ends_with(pattern, SLICE("/")) ? "**" : ""));
    return is_ignored(&rules, path, true);
}

static bool is_in_folder(Reader *reader, const Entry *entry, Slice pattern, bool ignores_case)
{
    Arena *arena = reader->files->arena;
    if (slice_starts_with(pattern, SLICE("./")))
        pattern = git_path(reader->files, real_path(arena, entry->folder), slice_from(pattern, 2));
    else if (slice_starts_with(pattern, SLICE("~/")))
        pattern =
            git_path(reader->files, real_path(arena, environment("HOME")), slice_from(pattern, 2));
    else
        pattern = git_path(reader->files, SLICE("/**"), pattern);
    Slice folder = real_path(arena, reader->folders->own);
    if (ignores_case) {
        pattern = in_lower_case(arena, pattern);
        folder = in_lower_case(arena, folder);
    }
    return matches(arena, slice_from(pattern, 1), slice_from(folder, 1));
}

static bool is_on_branch(Reader *reader, Slice pattern)
{
    GitFiles *files = reader->files;
    Slice prefix = SLICE("ref: refs/heads/");
    Slice head = git_file_text(files, git_path(files, reader->folders->own, SLICE("HEAD")));
    return slice_starts_with(head, prefix) &&
           matches(files->arena, pattern, slice_trim(slice_from(head, prefix.length)));
}

static bool condition_holds(Reader *reader, const Entry *entry)
{
    Slice pattern = entry->subsection;
    Slice kind = EMPTY_SLICE;
    slice_next(&pattern, ':', &kind);
    if (slice_is(kind, "gitdir") || slice_is(kind, "gitdir/i"))
        return is_in_folder(reader, entry, pattern, slice_is(kind, "gitdir/i"));
    return slice_is(kind, "onbranch") && is_on_branch(reader, pattern);
}

/* ---- Entries --------------------------------------------------------------------------------- */

static bool entry_is(const Entry *entry, const char *section, const char *key)
{
    return is_word(entry->section, section) && entry->subsection.length == 0 &&
           is_word(entry->key, key);
}

static void include(Reader *reader, const Entry *entry)
{
    Slice path = expand_path(reader, entry->folder, entry->value);
    if (++reader->include_count <= MOST_INCLUDES)
        read_config_file(reader, path);
    else
        git_file_problem(reader->files, path, "over 100 files are included; look for a cycle");
}

static void take_entry(Reader *reader, const Entry *entry)
{
    if (entry_is(entry, "core", "excludesFile"))
        reader->config.excludes_file = expand_path(reader, reader->folders->top, entry->value);
    else if (entry_is(entry, "extensions", "objectFormat"))
        reader->config.hash_length = is_word(entry->value, "sha256") ? SHA256_LENGTH : SHA1_LENGTH;
    else if (entry_is(entry, "extensions", "worktreeConfig"))
        reader->has_work_tree_file = is_true(entry->value);
    else if (entry_is(entry, "include", "path") ||
             (is_word(entry->section, "includeIf") && is_word(entry->key, "path") &&
              condition_holds(reader, entry)))
        include(reader, entry);
}

/* ---- Syntax ---------------------------------------------------------------------------------- */

static const char *skip_blanks(const char *at)
{
    return at + strspn(at, " \t");
}

static Slice read_name(const char **at)
{
    const char *start = *at;
    while (is_letter(**at) || is_digit(**at) || **at == '-' || **at == '.')
        ++*at;
    return slice_between(start, *at);
}

static void append_escaped(Buffer *text, char letter)
{
    if (letter != '\n') /* which only continues the line */
        buffer_append_byte(text, (char)(letter == 'n' ? '\n' : letter == 't' ? '\t' : letter));
}

/* Reads to the end of the line, or to one of `enders` outside quotes. It takes off the quotes, the
 * escapes and the outer blanks. */
static Slice read_text(Arena *arena, const char **cursor, const char *enders)
{
    Buffer text = buffer_on(arena);
    size_t length_without_blanks = 0;
    bool is_quoted = false;
    const char *at = skip_blanks(*cursor);
    for (; *at && *at != '\n' && (is_quoted || !strchr(enders, *at)); at++) {
        bool is_blank = !is_quoted && is_space(*at);
        if (*at == '"')
            is_quoted = !is_quoted;
        else if (*at == '\\' && at[1])
            append_escaped(&text, *++at);
        else
            buffer_append_byte(&text, *at);
        if (!is_blank)
            length_without_blanks = text.length;
    }
    *cursor = at;
    text.length = length_without_blanks;
    return buffer_slice(&text);
}

static void read_config_file(Reader *reader, Slice path)
{
    Arena *arena = reader->files->arena;
    Entry entry = {.folder = path_folder(path)};
    for (const char *at = git_file_text(reader->files, path).data; *at;) {
        if (*at == '[') {
            at++;
            entry.section = read_name(&at);
            entry.subsection = read_text(arena, &at, "]");
        } else if (is_letter(*at)) {
            entry.key = read_name(&at);
            at = skip_blanks(at);
            bool has_value = *at == '=';
            at += has_value;
            entry.value = has_value ? read_text(arena, &at, "#;") : SLICE("true");
            take_entry(reader, &entry);
        } else {
            at += *at == '#' || *at == ';' ? strcspn(at, "\n") : 1;
        }
    }
}

/* ---- The files, from the weakest to the strongest -------------------------------------------- */

static Slice user_file(Reader *reader, const char *name)
{
    Slice folder = environment("XDG_CONFIG_HOME");
    if (folder.length == 0)
        folder = git_path(reader->files, environment("HOME"), SLICE(".config"));
    return git_path(reader->files, folder, slice_of(name));
}

GitConfig git_config_read(GitFiles *files, const GitFolders *folders)
{
    Reader reader = {files, folders, .config.hash_length = SHA1_LENGTH};
    reader.config.excludes_file = user_file(&reader, "git/ignore");
    const char *system = getenv("GIT_CONFIG_SYSTEM");
    if (!is_true(environment("GIT_CONFIG_NOSYSTEM")))
        read_config_file(&reader, slice_of(system ? system : "/etc/gitconfig"));
    const char *global = getenv("GIT_CONFIG_GLOBAL");
    if (global) {
        read_config_file(&reader, slice_of(global));
    } else {
        read_config_file(&reader, user_file(&reader, "git/config"));
        read_config_file(&reader, git_path(files, environment("HOME"), SLICE(".gitconfig")));
    }
    read_config_file(&reader, git_path(files, folders->common, SLICE("config")));
    if (reader.has_work_tree_file)
        read_config_file(&reader, git_path(files, folders->own, SLICE("config.worktree")));
    return reader.config;
}
