/* test-library FOLDER SEED STEPS: edits random findings, and checks each consumer's list against
 * the pages that differ, and the stored tables against ones that are worked out afresh. It prints
 * how many files were listed for other files' changes. */
#include "library.h"

static const struct {
    const char *name;
    unsigned track;
} consumers[] = {{"plain", 0}, {"lines", XREF_TRACK_LINES}, {"back", XREF_TRACK_BACKLINKS}};

typedef struct {
    XrefStore *store;
    XrefBuilder *builder;
    uint64_t state;
    size_t consumer_count; /* with fewer, the store tracks less and takes short cuts */
    size_t file_count;     /* few leave names undefined, and many give them rivals */
    ModelFile files[FILE_COUNT];
    uint64_t built[COUNT_OF(consumers)][FILE_COUNT];
    uint64_t built_content[COUNT_OF(consumers)][FILE_COUNT];
    bool was_reread[COUNT_OF(consumers)][FILE_COUNT]; /* since it was built */
    size_t dependents_listed;
} Trial;

static void change_file(Trial *trial, XrefUpdate *update, size_t number)
{
    ModelFile *file = &trial->files[number];
    XrefSlice path = text_of(file_paths[number]);
    if (file->exists && random_below(&trial->state, 12) == 0) {
        file->exists = false;
        require(xref_update_remove(update, path));
        return;
    }
    bool keeps_bytes = file->exists && random_below(&trial->state, 4) == 0;
    file->setting += keeps_bytes;
    for (size_t i = 0; i < COUNT_OF(consumers); i++)
        trial->was_reread[i][number] |= keeps_bytes;
    if (!keeps_bytes)
        change_items(file, &trial->state);
    file->exists = true;
    put_file(update, trial->builder, number, file);
}

static void change_some_files(Trial *trial)
{
    XrefUpdate *update;
    require(xref_update_begin(trial->store, &update));
    for (size_t i = 0; i < trial->file_count; i++) {
        if (random_below(&trial->state, (unsigned)trial->file_count) < 2)
            change_file(trial, update, i);
    }
    require(xref_update_commit(update, NULL));
    xref_update_end(update);
}

static bool list_is_exact(Trial *trial, size_t consumer)
{
    bool is_listed[FILE_COUNT] = {0};
    XrefListRequest request = {text_of(consumers[consumer].name), true,
                               .track = consumers[consumer].track};
    take_list(trial->store, &request, is_listed);

    uint64_t pages[FILE_COUNT];
    read_pages(trial->store, trial->files, request.track, pages);
    for (size_t i = 0; i < FILE_COUNT; i++) {
        /* A reread hides whether other changes since the last build have cancelled out. */
        bool may_be_needless = trial->consumer_count > 1 && trial->was_reread[consumer][i];
        trial->was_reread[consumer][i] = false;
        if (is_listed[i] != (pages[i] != trial->built[consumer][i]) &&
            !(is_listed[i] && may_be_needless)) {
            printf("%s is %s for %s", file_paths[i], is_listed[i] ? "needless" : "missed",
                   consumers[consumer].name);
            return false;
        }
        uint64_t content = content_of(&trial->files[i]);
        trial->dependents_listed +=
            is_listed[i] && pages[i] && content == trial->built_content[consumer][i];
        trial->built[consumer][i] = pages[i];
        trial->built_content[consumer][i] = content;
    }
    return true;
}

static bool run_steps(Trial *trial, unsigned long count)
{
    for (unsigned long step = 0; step < count; step++) {
        change_some_files(trial);
        if (!list_is_exact(trial, random_below(&trial->state, (unsigned)trial->consumer_count)) ||
            !is_sound(trial->store) ||
            (step % 8 == 0 && !links_agree_with_explanations(trial->store))) {
            printf(" in step %lu\n", step);
            return false;
        }
    }
    printf("%zu\n", trial->dependents_listed);
    return true;
}

int main(int count, char **arguments)
{
    if (count != 4)
        return EXIT_FAILURE;
    Trial trial = {.state = strtoull(arguments[2], NULL, 10)};
    trial.consumer_count = 1 + trial.state % COUNT_OF(consumers);
    trial.file_count = trial.state % 2 ? FILE_COUNT : 6;
    require(xref_open(arguments[1], &(XrefOptions){.create = true}, &trial.store));
    require(xref_builder_create(&trial.builder));
    bool passed = run_steps(&trial, strtoul(arguments[3], NULL, 10));
    xref_builder_destroy(trial.builder);
    xref_close(trial.store);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
