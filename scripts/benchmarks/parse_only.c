/* parse_only THREADS FILE...: has tree-sitter parse each file, and does nothing with the trees. */
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "lang/code/tree_sitter/grammars.h"
#include "lang/languages.h"

enum { MOST_THREADS = 64, LARGEST_FILE = 16 << 20 };

static char **paths;
static size_t path_count;
static atomic_size_t next_path;

static void *parse_files(void *unused)
{
    char *text = malloc(LARGEST_FILE);
    TSParser *parser = ts_parser_new();
    for (size_t index; (index = next_path++) < path_count;) {
        Slice path = slice_of(paths[index]);
        const Language *language = language_of_ending(slice_after_last(path, '.'));
        const TSLanguage *grammar = language ? grammar_for(language, path) : NULL;
        FILE *file = fopen(paths[index], "rb");
        size_t length = text && file ? fread(text, 1, LARGEST_FILE, file) : 0;
        if (!text || !grammar || !file || fclose(file) != 0) {
            (void)fprintf(stderr, "cannot parse %s\n", paths[index]);
            exit(1);
        }
        ts_parser_set_language(parser, grammar);
        ts_tree_delete(ts_parser_parse_string(parser, NULL, text, (uint32_t)length));
    }
    ts_parser_delete(parser);
    free(text);
    return unused;
}

int main(int argc, char **argv)
{
    long count = argc > 1 ? strtol(argv[1], NULL, 10) : 0;
    if (count < 1)
        return 2;
    count = count < MOST_THREADS ? count : MOST_THREADS;
    paths = argv + 2;
    path_count = (size_t)argc - 2;
    pthread_t threads[MOST_THREADS];
    for (long i = 0; i < count; i++) {
        if (pthread_create(&threads[i], NULL, parse_files, NULL) != 0)
            return 1;
    }
    for (long i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
    return 0;
}
