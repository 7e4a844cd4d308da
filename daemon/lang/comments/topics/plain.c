#include "lang/comments/topics/plain.h"

#include "lang/comments/topics/inlines.h"
#include "lang/shared/blocks.h"
#include "lang/shared/text.h"

enum { LONGEST_SECTION = 100 };

/* A line with no words, such as `# ### ### ###`, is a ruled line. */
static bool has_words(Slice line)
{
    for (size_t i = 0; i < line.length; i++) {
        if (is_word_byte(line.data[i]) && line.data[i] != '_')
            return true;
    }
    return false;
}

/* If the line is `NAME`, `NAME --` or `NAME -- TEXT`, where the text starts. Otherwise NULL. */
static const char *skip_heading(Slice line, Slice identifier)
{
    Slice name = slice_between(line.data, skip_to_space(line.data, slice_end(line)));
    Slice rest = slice_trim(slice_between(slice_end(name), slice_end(line)));
    if (slice_ends_with(name, SLICE(":")) && rest.length == 0)
        name.length--;
    bool is_named = slice_equal(slice_after_last(name, ':'), identifier);
    /* Headings outlive renamings, so the two dashes alone make one. */
    if (!slice_is(rest, "--") && !(is_named && (rest.length == 0 || rest.data[0] == '-')))
        return NULL;
    return rest.data + (rest.length > 0 ? strspn(rest.data, "-") : 0);
}

bool plain_comment_names(Slice comment, Slice identifier)
{
    Slice line = EMPTY_SLICE;
    while (!has_words(line) && slice_next(&comment, '\n', &line))
        continue;
    line = slice_trim(line);
    line = slice_trim(slice_from(line, strspn(line.data, "#")));
    return memmem(line.data, line.length, identifier.data, identifier.length) &&
           !memmem(line.data, line.length, ".tcl", 4) && skip_heading(line, identifier);
}

/* `Arguments:`, `Side effects:` and the like. */
static bool is_section(Slice line)
{
    size_t spaces = 0;
    for (size_t i = 0; i < line.length && i < LONGEST_SECTION; i++)
        spaces += is_space(line.data[i]);
    return spaces <= 1 && line.length <= LONGEST_SECTION && slice_ends_with(line, SLICE(":"));
}

static bool read_line(BlockReader *reader)
{
    Slice line = blocks_rest(reader, reader->at);
    bool is_first = reader->doc->blocks.count == 0;
    /* A ruled line is dropped, but a short line with no words may be the brace of some code. */
    if (!has_words(line)) {
        reader->is_open = false;
        return is_first || line.length > strlen("};");
    }
    const char *text = is_first ? skip_heading(line, *(const Slice *)reader->context) : NULL;
    if (text) {
        reader->next = text;
        return true;
    }
    if (!is_section(line) || (reader->in_list && reader->indent > reader->margin))
        return blocks_read_known_tag(reader);
    blocks_add_label(reader, slice_head(line, line.length - 1));
    return true;
}

void plain_comment_describe(const Source *source, XrefDefinition *definition)
{
    if (definition->comment.length == 0)
        return;
    Doc doc = doc_open(source, definition->comment);
    doc.has_simple_sentences = true;
    char marker[] = {*skip_spaces(doc.text.data), '\0'};
    for (const char *at = doc.text.data; *(at = skip_spaces(at)); at = line_end(at))
        doc_erase(&doc, at, at + strspn(at, marker));

    Slice identifier = name_last(definition->name);
    blocks_read(&(BlockReader){&doc, read_line, .context = &identifier, .has_wrapped_dashes = true},
                doc.text.data);
    topic_read_inlines(&doc, TOPICS_VERSION_1);
    doc.links.count = 0; /* `<name>` is a placeholder here */
    doc_describe(&doc, definition->comment, definition);
}
