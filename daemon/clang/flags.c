#include "clang/flags.h"

#include "base/path.h"

static const char whole_flags[] =
    "-ansi -nostdinc -nostdinc++ -nostdlibinc -nobuiltininc -undef -pthread -trigraphs "
    "-m16 -m32 -m64 -mx32 -marm -mthumb -mbig-endian -mlittle-endian -mms-bitfields -maes -mfma "
    "-mpclmul -mpopcnt -mbmi -mbmi2 -mf16c -mlzcnt -msha -mssse3 -mmmx -mcx16 "
    "-O -O0 -O1 -O2 -O3 -Os -Oz -Og -Ofast -fPIC -fpic -fPIE -fpie -ffreestanding -ffast-math "
    "-fexceptions -fno-exceptions -frtti -fno-rtti -fsigned-char -funsigned-char -fshort-enums "
    "-fshort-wchar -fpack-struct -fms-extensions -fms-compatibility -fdeclspec -fblocks -fopenmp "
    "-fchar8_t -fno-char8_t -fgnu89-inline -fno-builtin -fno-operator-names -fno-access-control "
    "-fsized-deallocation -faligned-new -fcoroutines-ts -fdollars-in-identifiers -fgnu-keywords";

/* What follows these is a word, and names no file. */
static const char setting_flags[] =
    "-std= --std= -stdlib= --target= -march= -mcpu= -mfpu= -mfloat-abi= -mabi= -msse -mavx "
    "-mno-sse -mno-avx -fpack-struct= -ftemplate-depth= -fconstexpr-depth= -fconstexpr-steps= "
    "-fbracket-depth=";

/* Their value is joined to them or is the next word. A file that it names is only ever read as
 * source. */
static const char value_flags[] = "-D -U -I -isystem -iquote -idirafter -isysroot --sysroot= "
                                  "--sysroot -include -imacros -target -x";

/* Dropped, together with the next word. */
static const char flags_with_operand[] =
    "-o -MF -MT -MQ -MJ -Xclang -Xpreprocessor -Xassembler -Xlinker -Xanalyzer -mllvm -include-pch "
    "-isystem-after -ivfsoverlay --config -arch --param -B -L -l";

SliceArray split_command(Arena *arena, Slice command)
{
    SliceArray words = {0};
    while ((command = slice_trim(command)).length > 0) {
        Buffer word = buffer_on(arena);
        char quote = '\0';
        size_t i = 0;
        for (; i < command.length && (quote || !is_space(command.data[i])); i++) {
            char byte = command.data[i];
            if (byte == '\\' && i + 1 < command.length && quote != '\'' &&
                (!quote || strchr("\"\\$`", command.data[i + 1])))
                buffer_append_byte(&word, command.data[++i]);
            else if (quote && byte == quote)
                quote = '\0';
            else if (!quote && (byte == '"' || byte == '\''))
                quote = byte;
            else
                buffer_append_byte(&word, byte);
        }
        ARRAY_PUSH(arena, &words, buffer_slice(&word));
        command = slice_from(command, i);
    }
    return words;
}

/* The first of the flags that `word` starts with, or nothing. */
static Slice prefix_among(Slice word, const char *flags)
{
    Slice flag;
    for (Slice rest = slice_of(flags); slice_next(&rest, ' ', &flag);) {
        if (slice_starts_with(word, flag))
            return flag;
    }
    return EMPTY_SLICE;
}

static bool is_plain_setting(Slice word)
{
    for (size_t i = 0; i < word.length; i++) {
        if (!is_word_byte(word.data[i]) && !slice_contains(SLICE("-+=."), word.data[i]))
            return false;
    }
    return true;
}

static void add_flag(Arena *arena, SliceArray *flags, Slice flag, Slice value)
{
    Slice joined = arena_format(arena, "%.*s%.*s", SLICE_ARGUMENTS(flag), SLICE_ARGUMENTS(value));
    ARRAY_PUSH(arena, flags, joined);
}

static void add_with_value(Arena *arena, SliceArray *flags, Slice flag, Slice value)
{
    /* Clang would read `@file` as a file of more flags, and `-isystem` joined to `-after` as
     * another flag. */
    if (value.length == 0 || *value.data == '@' || *value.data == '-')
        return;
    if (word_is_among(flag, "-include -imacros")) {
        /* This goes past the driver, which would load a precompiled header beside the file. */
        Slice words[] = {SLICE("-Xclang"), flag, SLICE("-Xclang"), value};
        for (size_t i = 0; i < COUNT_OF(words); i++)
            add_flag(arena, flags, words[i], EMPTY_SLICE);
    } else if (slice_is(flag, "-target")) {
        if (is_plain_setting(value))
            add_flag(arena, flags, SLICE("--target="), value);
    } else if (!slice_is(flag, "-x") ||
               word_is_among(value, "c c++ c-header c++-header objective-c objective-c++")) {
        add_flag(arena, flags, slice_is(flag, "--sysroot") ? SLICE("--sysroot=") : flag, value);
    }
}

/* Adds the language and the target that a compiler's name implies, as `arm-linux-gnueabihf-g++-12`
 * does. */
static void add_implied(Arena *arena, SliceArray *flags, Slice compiler)
{
    if (slice_contains(compiler, '+'))
        add_flag(arena, flags, SLICE("--driver-mode=g++"), EMPTY_SLICE);
    Slice last = slice_after_last(compiler, '-');
    Slice target = slice_before_last(compiler, '-');
    if (last.length > 0 && is_digit(*last.data))
        target = slice_before_last(target, '-');
    if (slice_contains(target, '-'))
        add_with_value(arena, flags, SLICE("-target"), target);
}

SliceArray safe_flags(Arena *arena, const SliceArray *command)
{
    SliceArray flags = {0};
    size_t i = 0;
    while (i < command->count &&
           word_is_among(path_name(command->items[i]), "ccache sccache distcc icecc"))
        i++;
    if (i < command->count)
        add_implied(arena, &flags, path_name(command->items[i]));
    while (++i < command->count) {
        Slice word = command->items[i];
        Slice flag = prefix_among(word, value_flags);
        if (word_is_among(word, flags_with_operand))
            i++;
        else if (word_is_among(word, whole_flags) ||
                 (prefix_among(word, setting_flags).length > 0 && is_plain_setting(word)))
            add_flag(arena, &flags, word, EMPTY_SLICE);
        else if (flag.length > 0 && flag.length < word.length)
            add_with_value(arena, &flags, flag, slice_from(word, flag.length));
        else if (flag.length > 0 && ++i < command->count)
            add_with_value(arena, &flags, flag, command->items[i]);
    }
    return flags;
}
