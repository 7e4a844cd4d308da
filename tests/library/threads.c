/* test-threads FOLDER: queries on several threads, while another process outgrows their map. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xref.h>

enum { FIRST_MAP_SIZE = 1 << 16, FILE_COUNT = 200, SUMMARY_SIZE = 20000, THREAD_COUNT = 4 };

static void require(bool condition)
{
    if (!condition) {
        (void)fprintf(stderr, "failed; the last error was: %s\n", xref_last_error());
        _exit(1);
    }
}

static XrefStore *open_small(const char *folder)
{
    XrefStore *store;
    require(xref_open(folder, &(XrefOptions){true, FIRST_MAP_SIZE}, &store) == XREF_OK);
    return store;
}

static void add_file(XrefStore *store, XrefBuilder *builder, unsigned number)
{
    static char summary[SUMMARY_SIZE];
    memset(summary, 's', sizeof summary);
    char name[16];
    XrefSlice path = {name, (size_t)snprintf(name, sizeof name, "f%u", number)};
    xref_builder_start(builder, (XrefSlice){"test", strlen("test")});
    xref_add_definition(builder, &(XrefDefinition){path, .summary = {summary, sizeof summary}});
    XrefSlice findings;
    XrefUpdate *update;
    require(xref_builder_finish(builder, &findings) == XREF_OK);
    require(xref_update_begin(store, &update) == XREF_OK);
    require(xref_update_put(update, path, (XrefFileState){.content = 1}, findings) == XREF_OK);
    require(xref_update_commit(update, NULL) == XREF_OK);
    xref_update_end(update);
}

/* After the first file it waits for the reader to open the index. */
static void write_files(const char *folder, int done, int may_go_on)
{
    XrefStore *store = open_small(folder);
    XrefBuilder *builder;
    char byte = 0;
    require(xref_builder_create(&builder) == XREF_OK);
    add_file(store, builder, 0);
    require(write(done, &byte, 1) == 1 && read(may_go_on, &byte, 1) == 1);
    for (unsigned number = 1; number < FILE_COUNT; number++)
        add_file(store, builder, number);
    _exit(0);
}

static XrefStatus count_whole(void *count, const XrefAnswer *answer)
{
    XrefSlice summary = answer->symbol->summary;
    require(summary.length == SUMMARY_SIZE && summary.data[SUMMARY_SIZE - 1] == 's');
    ++*(size_t *)count;
    return XREF_OK;
}

static void *read_until_all_are_there(void *store)
{
    for (size_t seen = 0; seen < FILE_COUNT;) {
        size_t count = 0;
        XrefQuery query = {.kind = XREF_QUERY_SYMBOLS};
        require(xref_query(store, &query, (XrefSink){count_whole, &count}) == XREF_OK);
        require(count >= seen);
        seen = count;
    }
    return NULL;
}

int main(int count, char **arguments)
{
    int up[2];
    int down[2];
    require(count == 2 && pipe(up) == 0 && pipe(down) == 0);
    pid_t writer = fork();
    require(writer >= 0);
    if (writer == 0)
        write_files(arguments[1], up[1], down[0]);
    close(up[1]);

    char byte;
    require(read(up[0], &byte, 1) == 1);
    XrefStore *store = open_small(arguments[1]);
    pthread_t threads[THREAD_COUNT];
    for (size_t i = 0; i < THREAD_COUNT; i++)
        require(pthread_create(&threads[i], NULL, read_until_all_are_there, store) == 0);
    int ending;
    require(write(down[1], &byte, 1) == 1 && waitpid(writer, &ending, 0) == writer && ending == 0);
    for (size_t i = 0; i < THREAD_COUNT; i++)
        require(pthread_join(threads[i], NULL) == 0);
    xref_close(store);
    return 0;
}
