#include "clang/database.h"

#include "base/error.h"
#include "base/hash.h"
#include "base/path.h"
#include "protocol/records/json.h"
#include "clang/flags.h"

static Slice path_from(Arena *arena, Slice folder, Slice path)
{
    return path_is_absolute(path) ? arena_copy(arena, path) : path_join(arena, folder, path);
}

static SliceArray words_of(Arena *arena, Slice entry)
{
    SliceArray words = {0};
    Slice word;
    for (JsonWalk walk = json_items(json_field(entry, "arguments")); json_next_item(&walk, &word);)
        ARRAY_PUSH(arena, &words, json_text(arena, word));
    return words.count ? words : split_command(arena, json_field_text(arena, entry, "command"));
}

static bool is_c_source(Slice file, const SliceArray *flags)
{
    for (size_t i = 0; i < flags->count; i++) {
        if (slice_starts_with(flags->items[i], SLICE("-x")))
            return true;
    }
    return word_is_among(slice_after_last(file, '.'),
                         "c cc cp cpp cxx c++ C CC CPP h hh hpp hxx m mm");
}

/* False if the entry lacks what it must have. */
static bool add_command(Arena *arena, Slice folder, Slice entry, CommandArray *commands)
{
    Slice file = json_field_text(arena, entry, "file");
    SliceArray words = words_of(arena, entry);
    if (file.length == 0 || (words.count == 0 && json_field(entry, "command").length == 0))
        return false;
    CompileCommand command = {.flags = safe_flags(arena, &words)};
    command.directory = path_from(arena, folder, json_field_text(arena, entry, "directory"));
    command.file = path_from(arena, command.directory, file);
    command.key = hash_with(hash_bytes(command.directory), command.file);
    for (size_t i = 0; i < command.flags.count; i++)
        command.key = hash_with(command.key, command.flags.items[i]);
    if (words.count > 0 && is_c_source(file, &command.flags))
        ARRAY_PUSH(arena, commands, command);
    return true;
}

static int key_order(const void *left, const void *right)
{
    return compare_numbers(((const CompileCommand *)left)->key,
                           ((const CompileCommand *)right)->key);
}

XrefStatus database_parse(Arena *arena, Slice path, Slice text, CommandArray *commands)
{
    *commands = (CommandArray){0};
    JsonWalk walk = json_items(text);
    size_t number = 1;
    for (Slice entry; json_next_item(&walk, &entry); number++) {
        if (!add_command(arena, path_folder(path), entry, commands))
            return FAIL(XREF_INVALID,
                        "entry %zu of the compile database %.*s needs a \"file\", and "
                        "\"arguments\" or a \"command\"; " DATABASE_CURE,
                        number, SLICE_ARGUMENTS(path));
    }
    if (!walk.is_whole || slice_trim(walk.rest).length > 0)
        return FAIL(
            XREF_INVALID,
            "the compile database %.*s is not a JSON array, from entry %zu on; " DATABASE_CURE,
            SLICE_ARGUMENTS(path), number);
    ARRAY_SORT(commands, key_order);
    size_t kept = 0;
    for (size_t i = 0; i < commands->count; i++) {
        if (kept == 0 || commands->items[kept - 1].key != commands->items[i].key)
            commands->items[kept++] = commands->items[i];
    }
    commands->count = kept;
    return arena_status(arena);
}
