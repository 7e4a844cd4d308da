/* test-embeds FOLDER SEED STEPS: checks that an update finds every page that embeds, inherits or
 * describes what it changes, or that has a member whose receiver goes through it.
 *
 * Two indexes get the same random edits. The first is told only of the files that differ, and has
 * to find the rest by its stored steps. The second loses all its files and then gets them back, so
 * it works every page out afresh. Their lists must be equal. It prints how many files were listed
 * for other files' changes. */
#include <unistd.h>

#include "library.h"

enum { EDITED, RELOADED, STORE_COUNT };

static const XrefListRequest consumers[] = {
    {{"tooltips", 8}, .sets_track = true},
    {{"plain", 5}, .sets_plain_links = true, .has_plain_links = true},
    {{"inherited", 9}, .sets_track = true, .track = XREF_TRACK_INHERITED | XREF_TRACK_DOCS},
};

typedef struct {
    XrefStore *stores[STORE_COUNT];
    XrefBuilder *builder;
    uint64_t state;
    size_t file_count;
    ModelFile files[FILE_COUNT];
    bool is_edited[FILE_COUNT];
    size_t dependents_listed;
} Trial;

static void edit_some_files(Trial *trial)
{
    for (size_t i = 0; i < trial->file_count; i++) {
        ModelFile *file = &trial->files[i];
        trial->is_edited[i] = random_below(&trial->state, (unsigned)trial->file_count) < 2;
        if (!trial->is_edited[i])
            continue;
        file->exists = !file->exists || random_below(&trial->state, 12) != 0;
        file->has_embeds = true;
        change_items(file, &trial->state);
    }
}

static void store_files(Trial *trial, XrefStore *store, bool removes_all)
{
    XrefUpdate *update;
    require(xref_update_begin(store, &update));
    for (size_t i = 0; i < trial->file_count; i++) {
        if (store == trial->stores[EDITED] && !trial->is_edited[i])
            continue;
        if (removes_all || !trial->files[i].exists)
            require(xref_update_remove(update, text_of(file_paths[i])));
        else
            put_file(update, trial->builder, i, &trial->files[i]);
    }
    require(xref_update_commit(update, NULL));
    xref_update_end(update);
}

static bool lists_agree(Trial *trial, const XrefListRequest *request)
{
    bool is_listed[STORE_COUNT][FILE_COUNT] = {0};
    for (size_t i = 0; i < STORE_COUNT; i++)
        take_list(trial->stores[i], request, is_listed[i]);
    for (size_t i = 0; i < FILE_COUNT; i++) {
        if (is_listed[EDITED][i] != is_listed[RELOADED][i]) {
            printf("%s is %s for %s", file_paths[i], is_listed[EDITED][i] ? "needless" : "missed",
                   request->consumer.data);
            return false;
        }
        trial->dependents_listed += is_listed[EDITED][i] && !trial->is_edited[i];
    }
    return true;
}

static bool run_step(Trial *trial, size_t consumer_count)
{
    edit_some_files(trial);
    store_files(trial, trial->stores[EDITED], false);
    store_files(trial, trial->stores[RELOADED], true);
    store_files(trial, trial->stores[RELOADED], false);
    for (size_t i = 0; i < consumer_count; i++) {
        if (!lists_agree(trial, &consumers[i]))
            return false;
    }
    return is_sound(trial->stores[EDITED]);
}

int main(int count, char **arguments)
{
    if (count != 4 || chdir(arguments[1]) != 0)
        return EXIT_FAILURE;
    Trial trial = {.state = strtoull(arguments[2], NULL, 10)};
    size_t consumer_count = trial.state % 3 == 0 ? 2 : COUNT_OF(consumers);
    trial.file_count = trial.state % 2 ? FILE_COUNT : 6;
    require(xref_open("edited", &(XrefOptions){.create = true}, &trial.stores[EDITED]));
    require(xref_open("reloaded", &(XrefOptions){.create = true}, &trial.stores[RELOADED]));
    require(xref_builder_create(&trial.builder));
    unsigned long steps = strtoul(arguments[3], NULL, 10);
    unsigned long step = 0;
    while (step < steps && run_step(&trial, consumer_count))
        step++;
    if (step < steps)
        printf(" in step %lu\n", step);
    else
        printf("%zu\n", trial.dependents_listed);
    xref_builder_destroy(trial.builder);
    for (size_t i = 0; i < STORE_COUNT; i++)
        xref_close(trial.stores[i]);
    return step == steps ? EXIT_SUCCESS : EXIT_FAILURE;
}
