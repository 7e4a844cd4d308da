#include "site/site.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/hash.h"
#include "base/memory.h"
#include "base/path.h"
#include "base/unicode.h"
#include "output/disk.h"
#include "site/abandoned.h"
#include "site/assets.h"
#include "site/pages/address.h"
#include "site/render.h"
#include "site/tree.h"

/* Raise it when the same tree can give other pages, by a change here or in daemon/describe. */
enum { SITE_VERSION = 3 };
enum { MOST_ROUNDS = 3, LONGEST_PLAIN_NAME = 200 };

/* One round takes a rebuild list, writes its pages and acknowledges it. */
typedef struct {
    Session *session;
    Client client;
    Arena arena;
    Slice consumer;
    Slice project;
    SiteFolder folder;
    Records records;
    /* This file in the index folder holds a hash of the site's records. If the two differ, as when
     * the site was restored from a backup, the consumer's list does not say what this copy lacks,
     * and all is written again. */
    const char *checksum_path;
    bool is_new; /* every page is written */
    XrefToken token;
    Map listed;
    Map paths;
    Map touched_folders;
    IndexChange index;
    ARRAY(PageRecord *) stale;
    size_t removed_count;
    size_t unwritten_count;
} Round;

/* Makes the folder, and gives its path from the root if it is in the tree, so that the tree can be
 * moved. Otherwise it gives the absolute path. */
static XrefStatus locate_site(Session *session, Slice folder, Slice *place, bool *is_in_tree)
{
    char real[PATH_MAX];
    TRY(make_folders(&session->arena, folder));
    if (!realpath(folder.data, real))
        return FAIL_SYSTEM("cannot use \"%s\" as the site's folder", folder.data);
    Slice root = strcmp(session->root, "/") == 0 ? EMPTY_SLICE : slice_of(session->root);
    *place = arena_copy(&session->arena, slice_of(real));
    if (place->length == 1 || path_is_within(root, *place))
        return FAIL(XREF_INVALID, "the site needs a folder of its own; try `xrefctl html site`");
    *is_in_tree = path_is_within(*place, root);
    if (*is_in_tree)
        *place = slice_from(*place, root.length + 1);
    return XREF_OK;
}

XrefStatus site_consumer(Session *session, Slice folder, Slice *consumer)
{
    Slice place;
    bool is_in_tree;
    TRY(locate_site(session, folder, &place, &is_in_tree));
    bool is_plain = place.length <= LONGEST_PLAIN_NAME && utf8_valid_length(place) == place.length;
    for (size_t i = 0; i < place.length; i++)
        is_plain &= (unsigned char)place.data[i] >= ' ';
    *consumer = is_plain ? arena_format(&session->arena, SITE_CONSUMER_PREFIX "%s", place.data)
                         : arena_format(&session->arena, SITE_CONSUMER_PREFIX "%016" PRIx64,
                                        hash_bytes(place));
    return arena_status(&session->arena);
}

/* xrefd leaves the site's folder out, so any sources in it would drop out of the index. */
static XrefStatus refuse_source(void *context, const XrefAnswer *answer)
{
    Round *round = context;
    Slice place;
    Slice contents;
    bool is_in_tree;
    TRY(locate_site(round->session, round->folder.path, &place, &is_in_tree));
    Slice within = slice_from(answer->file->path, place.length + 1);
    if (folder_read(&round->folder, &round->arena, within, &contents) == XREF_OK)
        return XREF_OK;
    return FAIL(XREF_INVALID, "%.*s is a source, so the site cannot have its folder; try %s/html",
                SLICE_ARGUMENTS(answer->file->path), round->folder.path.data);
}

static XrefStatus take_folder(Round *round)
{
    Session *session = round->session;
    Slice place;
    bool is_in_tree;
    TRY(locate_site(session, round->folder.path, &place, &is_in_tree));
    XrefQuery query = {XREF_QUERY_FILES, .files = &place, .file_count = 1};
    XrefStatus status =
        is_in_tree ? xref_query(session->store, &query, (XrefSink){refuse_source, round}) : XREF_OK;
    TRY(status == XREF_ABSENT ? XREF_OK : status);
    TRY(write_whole_file(path_join(&round->arena, round->folder.path, SLICE(RECORDS_FILE)).data,
                         EMPTY_SLICE));
    /* The marker is there now, so this catch-up drops the scripts of any earlier site from the
     * index. */
    const msgpack_object *result;
    TRY(client_send(&round->client, "sync", NULL, EMPTY_SLICE));
    return client_receive(&round->client, &result);
}

static Slice checksum_of(Arena *arena, Slice records)
{
    return arena_format(arena, "%016" PRIx64 "\n", hash_bytes(records));
}

static XrefStatus load_records(Round *round)
{
    Arena *arena = &round->arena;
    uint64_t settings =
        hash_with(hash_with(SITE_VERSION, slice_of(xref_version())), round->project);
    settings = hash_with(hash_with(settings, site_css), site_js);
    Slice bytes = EMPTY_SLICE;
    Slice checksum;
    XrefStatus status = folder_read(&round->folder, arena, SLICE(RECORDS_FILE), &bytes);
    if (status == XREF_ABSENT)
        TRY(take_folder(round));
    else
        TRY(status);
    bool is_readable = status == XREF_OK && records_decode(bytes, &round->records, &round->folder);
    if (!is_readable)
        round->folder.files = map_on(arena);
    round->is_new = !is_readable || round->records.settings != settings ||
                    read_whole_file(arena, round->checksum_path, &checksum) != XREF_OK ||
                    !slice_equal(checksum, checksum_of(arena, bytes)) ||
                    !folder_is_whole(&round->folder, arena);
    round->folder.trusts_files = !round->is_new;
    if (round->is_new)
        round->records = (Records){.settings = settings};
    return arena_status(arena);
}

static XrefStatus keep_listed(void *listed, const XrefAnswer *answer)
{
    return map_add(listed, answer->pending->file) ? XREF_OK : FAIL_NO_MEMORY();
}

static XrefStatus take_list(Round *round)
{
    XrefStore *store = round->session->store;
    XrefStatus status = round->is_new ? xref_reset_consumer(store, round->consumer) : XREF_OK;
    TRY(status == XREF_ABSENT ? XREF_OK : status);
    XrefListRequest request = {round->consumer, .sets_track = true, .track = XREF_TRACK_BACKLINKS};
    return xref_list(store, &request, (XrefSink){keep_listed, &round->listed}, &round->token);
}

static void find_paths(Round *round, const FileArray *files)
{
    for (size_t i = 0; i < files->count; i++)
        add_folders_above(&round->paths, files->items[i].path);
    for (size_t i = 0; i < round->paths.entries.count; i++)
        round->paths.entries.items[i].number = 1;
    for (size_t i = 0; i < files->count; i++)
        map_add(&round->paths, files->items[i].path);
}

/* Gives each indexed file a record, and finds the stale ones. The records of other files go to
 * `gone`. The records tell this even if the whole index folder has been deleted. */
static void plan(Round *round, const FileArray *files, PageRecordArray *gone)
{
    Arena *arena = &round->arena;
    PageRecordArray old = round->records.pages;
    PageRecordArray *pages = &round->records.pages;
    *pages = (PageRecordArray){0};
    size_t next = 0;
    for (size_t i = 0; i < files->count; i++) {
        assert(i == 0 || slice_compare(files->items[i - 1].path, files->items[i].path) < 0);
        PageRecord record = {files->items[i].path, .is_stale = true};
        for (; next < old.count && slice_compare(old.items[next].file, record.file) < 0; next++)
            ARRAY_PUSH(arena, gone, old.items[next]);
        if (next < old.count && slice_equal(old.items[next].file, record.file))
            record = old.items[next++];
        record.is_stale |=
            map_find(&round->listed, record.file) ||
            record.mentioned_digest != digest_mentions(&round->paths, record.mentioned);
        ARRAY_PUSH(arena, pages, record);
    }
    for (; next < old.count; next++)
        ARRAY_PUSH(arena, gone, old.items[next]);
    for (size_t i = 0; i < pages->count; i++) {
        if (pages->items[i].is_stale)
            ARRAY_PUSH(arena, &round->stale, &pages->items[i]);
    }
}

static XrefStatus write_pages(Round *round, const PageRecordArray *gone)
{
    for (size_t i = 0; i < gone->count; i++) {
        Slice file = gone->items[i].file;
        TRY(folder_remove(&round->folder, &round->arena, page_of_file(&round->arena, file)));
        index_change_file(&round->index, file, NULL, gone->items[i].letter_digests);
        add_folders_above(&round->touched_folders, file);
    }
    Rendering rendering = {&round->client, &round->folder, round->project, &round->paths,
                           &round->index};
    TRY(render_pages(&rendering, round->stale.items, round->stale.count));
    for (size_t i = 0; i < round->stale.count; i++) {
        round->unwritten_count += round->stale.items[i]->is_stale;
        add_folders_above(&round->touched_folders, round->stale.items[i]->file);
    }
    return arena_status(&round->arena);
}

static XrefStatus write_site(Round *round, const PageRecordArray *gone)
{
    Arena *arena = &round->arena;
    SiteFolder *folder = &round->folder;
    if (unlink(round->checksum_path) != 0 && errno != ENOENT)
        return FAIL_SYSTEM("cannot remove %s", round->checksum_path);
    TRY(folder_write(folder, arena, SLICE(INDEX_FOLDER "/site.css"), site_css));
    TRY(folder_write(folder, arena, SLICE(INDEX_FOLDER "/site.js"), site_js));
    TRY(write_pages(round, gone));
    map_add(&round->touched_folders, EMPTY_SLICE);
    TRY(write_folders(folder, round->project, &round->records, &round->touched_folders));
    TRY(write_index(folder, round->project, &round->index, round->is_new, &round->records));
    if (round->is_new)
        TRY(folder_sweep(folder, arena));
    Slice records = records_encode(arena, &round->records, folder);
    TRY(folder_write(folder, arena, SLICE(RECORDS_FILE), records));
    return write_whole_file(round->checksum_path, checksum_of(arena, records));
}

static XrefStatus run_round(Round *round)
{
    Session *session = round->session;
    TRY(client_open(&round->client, session));
    bool no_sync = session->options.no_sync;
    session->options.no_sync = true; /* the client has passed the barrier */
    XrefStatus status = session_open_store(session);
    session->options.no_sync = no_sync;
    TRY(status);
    TRY(forget_abandoned_sites(session, &round->arena));
    TRY(load_records(round));
    TRY(take_list(round));

    FileArray files = {0};
    PageRecordArray gone = {0};
    TRY(load_files(session->store, &round->arena, &files));
    find_paths(round, &files);
    plan(round, &files, &gone);
    TRY(arena_status(&round->arena));
    round->removed_count = gone.count;
    if (round->is_new || round->stale.count + gone.count > 0)
        TRY(write_site(round, &gone));
    return xref_acknowledge(session->store, EMPTY_SLICE, slice_of(round->token.text), NULL);
}

static XrefStatus run_rounds(Session *session, Slice folder, Slice consumer)
{
    size_t written = 0;
    size_t removed = 0;
    size_t unwritten = 1;
    const char *title = session->options.title;
    for (int count = 0; unwritten > 0 && count < MOST_ROUNDS; count++) {
        Round round = {session, .consumer = consumer,
                       .project = slice_of(title && *title ? title : DEFAULT_TITLE)};
        Arena *arena = &round.arena;
        round.folder =
            (SiteFolder){folder, arena, .files = map_on(arena), .lock = PTHREAD_MUTEX_INITIALIZER};
        round.checksum_path = site_checksum_path(session, arena, consumer);
        round.listed = round.paths = round.touched_folders = map_on(arena);
        index_change_open(&round.index, arena);
        XrefStatus status = run_round(&round);
        client_close(&round.client);
        arena_release(arena);
        TRY(status == XREF_ABSENT ? XREF_SYSTEM : status);
        unwritten = round.unwritten_count;
        written += round.stale.count - unwritten;
        removed += round.removed_count;
    }
    buffer_format(&session->output.held, "pages: %zu written, %zu removed", written, removed);
    if (unwritten > 0)
        buffer_format(&session->output.held,
                      ", %zu left for the next run since their files differ from the index",
                      unwritten);
    TRY(output_end_record(&session->output, '\n'));
    return output_finish(&session->output);
}

XrefStatus site_update(Session *session, Slice folder)
{
    Slice consumer;
    TRY(site_consumer(session, folder, &consumer));
    memory_keep_freed();
    int lock = open(folder.data, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (lock < 0)
        return FAIL_SYSTEM("cannot use %s as the site's folder", folder.data);
    /* Where the file system has no locks, it is for the user to run one at a time. */
    (void)flock(lock, LOCK_EX);
    XrefStatus status = run_rounds(session, folder, consumer);
    close(lock);
    memory_return_freed();
    return status;
}
