#include "lang/pages/mkdocs/site.h"

#include "lang/shared/text.h"

static bool read_configuration(Survey *survey, Slice folder, Slice *text)
{
    return survey->read_file(survey, path_join(survey->arena, folder, SLICE("mkdocs.yml")), text) ||
           survey->read_file(survey, path_join(survey->arena, folder, SLICE("mkdocs.yaml")), text);
}

static Slice docs_folder(Arena *arena, FlatYaml yaml, Slice site_folder)
{
    YamlValue written = flat_yaml_get(arena, yaml, SLICE("docs_dir"));
    if (written.kind == VALUE_UNKNOWN)
        return site_folder;
    return path_resolve(arena, site_folder,
                        written.items.count > 0 ? written.items.items[0] : SLICE("docs"));
}

/* The result is empty outside a site, and otherwise the site's folder, a NUL and its settings. */
Slice mkdocs_survey(Survey *survey, Slice folder)
{
    Arena *arena = survey->arena;
    Slice site_folder = folder;
    Slice text;
    while (!read_configuration(survey, site_folder, &text)) {
        if (site_folder.length == 0)
            return EMPTY_SLICE;
        site_folder = path_folder(site_folder);
    }
    FlatYaml yaml = flat_yaml_parse(arena, text);
    if (!path_is_within(folder, docs_folder(arena, yaml, site_folder)))
        return EMPTY_SLICE;

    Buffer result = buffer_on(arena);
    buffer_append(&result, site_folder);
    buffer_append_byte(&result, '\0');
    flat_yaml_select(&result, yaml, SLICE(MKDOCSTRINGS_SETTINGS));
    flat_yaml_select(&result, yaml, SLICE(SNIPPETS_SETTINGS));
    if (flat_yaml_get(arena, yaml, SLICE("INHERIT")).kind != VALUE_ABSENT)
        buffer_append(&result, flat_yaml_unknown());
    return buffer_slice(&result);
}

MkdocsPage mkdocs_page_open(const Source *source, XrefBuilder *builder)
{
    Arena *arena = source->scratch;
    MkdocsPage page = {source,
                       arena,
                       builder,
                       .settings = source->surroundings,
                       .anchors = map_on(arena),
                       .snippets = map_on(arena)};
    page.is_in_site = slice_next(&page.settings, '\0', &page.site_folder);
    if (!page.is_in_site)
        page.settings = flat_yaml_unknown();
    return page;
}

XrefSpan mkdocs_span(const MkdocsPage *page, LineCounter *counter, Slice part)
{
    return page->snippet_depth > 0 ? page->snippet_span : span_in_text(counter, part);
}

static bool opens_indented_body(const char *at)
{
    static const char *const markers[] = {"!!! ", "??? ", "???+ ", "=== \"", "===+ \"", "===! \""};
    for (size_t i = 0; i < COUNT_OF(markers); i++) {
        if (text_starts_with(at, markers[i]))
            return true;
    }
    return false;
}

Slice mkdocs_as_commonmark(const MkdocsPage *page, Slice text)
{
    static const char item[] = {'-', ' ', ' ', ' ', 'x'};
    char *copy = page->is_in_site ? ARENA_NEW_ARRAY(page->arena, char, text.length + 1) : NULL;
    if (!copy)
        return text;
    memcpy(copy, text.data, text.length);
    for (const char *line = copy; *line; line = next_line(line)) {
        const char *at = skip_blanks(line);
        if (opens_indented_body(at) && !at_line_end(at + sizeof item - 1))
            memcpy(copy + (at - copy), item, sizeof item);
    }
    return (Slice){copy, text.length};
}
