#include "site/tree.h"

#include "base/error.h"
#include "base/path.h"
#include "output/output.h"
#include "site/pages/address.h"
#include "site/pages/html.h"

typedef struct {
    SliceArray folders;
    PageRecordArray files;
} Contents;

bool is_readme(Slice file)
{
    return slice_equal_ignoring_case(slice_before_last(path_name(file), '.'), SLICE("readme"));
}

void add_folders_above(Map *folders, Slice file)
{
    while (file.length > 0) {
        file = path_folder(file);
        map_add(folders, file);
    }
}

static Contents *contents_of(Map *folders, Slice folder)
{
    MapEntry *entry = map_find(folders, folder);
    if (entry && !entry->pointer)
        entry->pointer = ARENA_NEW(folders->arena, Contents);
    return entry ? entry->pointer : NULL;
}

static void sort_into_folders(const Records *records, Map *folders)
{
    Slice previous = EMPTY_SLICE;
    for (size_t i = 0; i < records->pages.count; i++) {
        const PageRecord *page = &records->pages.items[i];
        Contents *contents = contents_of(folders, path_folder(page->file));
        if (contents)
            ARRAY_PUSH(folders->arena, &contents->files, *page);
        /* In path order, the files below a folder are all together. */
        for (Slice folder = path_folder(page->file); !path_is_within(previous, folder);
             folder = path_folder(folder)) {
            contents = contents_of(folders, path_folder(folder));
            if (contents)
                ARRAY_PUSH(folders->arena, &contents->folders, folder);
        }
        previous = page->file;
    }
}

/* The script gets a name and an address for each row. */
static void write_row(const PageFrame *frame, const PageRecord *row, bool is_folder, Buffer *out,
                      Output *script)
{
    Arena *arena = out->arena;
    Slice page =
        is_folder ? page_of_folder(arena, row->file, "index.html") : page_of_file(arena, row->file);
    Slice address = address_from(arena, frame->page, page);
    buffer_append_string(out, is_folder ? "<li class=\"folder\">" : "<li>");
    html_link(out, address, EMPTY_SLICE, path_name(row->file));
    html_element(out, "span", "", row->summary);
    buffer_append_string(out, "</li>\n");
    script->json.begin_array(&script->json, 2);
    script->json.text(&script->json, path_name(row->file));
    script->json.text(&script->json, address);
    script->json.end_array(&script->json);
}

static XrefStatus write_folder(SiteFolder *site, Arena *scratch, const PageFrame *frame,
                               const Contents *contents)
{
    Buffer out = buffer_on(scratch);
    Output script;
    output_open(&script, scratch);
    buffer_append_string(&script.held, "xref.loaded([");
    html_start_page(&out, frame);
    html_middle_of_page(&out);
    buffer_append_string(&out, "<div class=\"top\">");
    html_path_heading(&out, frame);
    buffer_append_string(&out, "</div>\n<section class=\"docs\"><ul class=\"files\">\n");
    for (size_t i = 0; i < contents->folders.count; i++)
        write_row(frame, &(PageRecord){.file = contents->folders.items[i]}, true, &out, &script);
    Slice introduction = EMPTY_SLICE;
    for (size_t i = 0; i < contents->files.count; i++) {
        write_row(frame, &contents->files.items[i], false, &out, &script);
        if (introduction.length == 0)
            introduction = contents->files.items[i].introduction;
    }
    buffer_append_string(&out, "</ul>");
    buffer_append(&out, introduction);
    buffer_append_string(&out, "</section>");
    html_end_page(&out);
    buffer_append_string(&script.held, "]);\n");
    TRY(folder_write(site, scratch, frame->page, buffer_slice(&out)));
    return folder_write(site, scratch, page_of_folder(scratch, frame->path, "index.js"),
                        buffer_slice(&script.held));
}

static XrefStatus update_folder(SiteFolder *site, Arena *scratch, Slice project,
                                const MapEntry *folder)
{
    PageFrame frame = {project, page_of_folder(scratch, folder->key, "index.html"), folder->key,
                       folder->key};
    if (folder->pointer || folder->key.length == 0)
        return write_folder(site, scratch, &frame,
                            folder->pointer ? folder->pointer : &(Contents){0});
    TRY(folder_remove(site, scratch, frame.page));
    return folder_remove(site, scratch, page_of_folder(scratch, folder->key, "index.js"));
}

XrefStatus write_folders(SiteFolder *site, Slice project, const Records *records, Map *folders)
{
    sort_into_folders(records, folders);
    Arena scratch = {0};
    XrefStatus status = arena_status(folders->arena);
    for (size_t i = 0; status == XREF_OK && i < folders->entries.count; i++) {
        status = update_folder(site, &scratch, project, &folders->entries.items[i]);
        arena_reset(&scratch);
    }
    arena_release(&scratch);
    return status;
}
