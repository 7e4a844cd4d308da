#include "lang/languages.h"

#include <assert.h>

#include "lang/comments/topics/topics.h"
#include "lang/shared/text.h"

#define LANGUAGE(name) extern const Language name##_language;
#include "languages.def"
#undef LANGUAGE

static const Language *const languages[] = {
#define LANGUAGE(name) &name##_language,
#include "languages.def"
};

const Language *language_at(size_t index)
{
    assert(index == 0 || index >= COUNT_OF(languages) ||
           strcmp(languages[index - 1]->name, languages[index]->name) < 0);
    return index < COUNT_OF(languages) ? languages[index] : NULL;
}

const Language *language_named(Slice name)
{
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        if (slice_equal_ignoring_case(slice_of(languages[i]->name), name) ||
            words_contain(languages[i]->aliases, name))
            return languages[i];
    }
    return NULL;
}

/* The first language that has `word` in the list at this offset of its descriptor. */
static const Language *language_listing(size_t list, Slice word)
{
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        if (words_contain(*(const Words *)((const char *)languages[i] + list), word))
            return languages[i];
    }
    return NULL;
}

const Language *language_of_ending(Slice ending)
{
    return language_listing(offsetof(Language, endings), ending);
}

const Language *language_of_file_name(Slice name)
{
    return language_listing(offsetof(Language, file_names), name);
}

/* `path` may have a version at its end, as /usr/bin/python3.11 does. */
static const Language *language_of_interpreter(Slice path)
{
    Slice name = slice_after_last(path, '/');
    while (name.length > 0 &&
           (is_digit(name.data[name.length - 1]) || name.data[name.length - 1] == '.'))
        name.length--;
    return language_listing(offsetof(Language, interpreters), name);
}

static const Language *language_of_shebang(Slice text)
{
    Slice line;
    if (!slice_starts_with(text, SLICE("#!")) || !slice_next(&text, '\n', &line))
        return NULL;
    /* Any word may be the interpreter, since `env` and its options can come first. */
    for (size_t start = 2; start < line.length;) {
        size_t end = start;
        while (end < line.length && !is_space(line.data[end]))
            end++;
        const Language *language = language_of_interpreter((Slice){line.data + start, end - start});
        if (language)
            return language;
        start = end + 1;
    }
    return NULL;
}

bool ending_is_shared(Slice ending)
{
    return language_listing(offsetof(Language, shared_endings), ending) != NULL;
}

const Language *language_of_text(Slice ending, Slice start)
{
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        const Language *language = languages[i];
        if (language->recognises &&
            (ending.length == 0 || words_contain(language->shared_endings, ending)) &&
            language->recognises(ending, start))
            return language;
    }
    return ending.length == 0 ? language_of_shebang(start) : NULL;
}

const FrontEnd *front_end_for(const Language *language, bool topics_only)
{
    return language->front_end && !topics_only ? language->front_end : &topics_front_end;
}
