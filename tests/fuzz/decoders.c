/* What xref reads besides source: findings, encodings, settings, ignore rules and the wires. */
#include "base/suggest.h"
#include "consumer/token.h"
#include "database/block.h"
#include "input/text.h"
#include "model/postings.h"
#include "model/symbols.h"
#include "protocol/wire.h"
#include "settings/project_file.h"
#include "targets.h"

static void read_details(Slice details)
{
    XrefDetail detail;
    while (xref_next_detail(&details, &detail))
        continue;
}

static void read_entry(Arena *arena, Entry entry)
{
    Definition definition;
    Reference reference;
    Note note;
    while (entry_next_definition(&entry, &definition)) {
        definition_symbol(arena, &definition);
        read_details(definition.details);
        while (findings_next_route(entry.findings, &definition.routes, &reference))
            reference_rules(entry.findings, &reference);
    }
    while (entry_next_note(&entry, &note))
        findings_find(entry.findings, note.identifier);
    while (entry_next_reference(&entry, &reference)) {
        Rules rules = reference_rules(entry.findings, &reference);
        reference_text(arena, &reference, &rules);
        Occurrence occurrence = reference_occurrences(entry.findings, &reference);
        while (occurrence_next(&occurrence))
            continue;
    }
}

bool read_findings(Arena *arena, Slice bytes)
{
    bool damaged = false;
    Findings findings = findings_open(bytes, &damaged);
    TupleArray tuples = {0};
    XrefProblem problem;
    block_unpack(bytes, arena, &tuples);
    add_postings(SLICE("a"), &findings, 1, arena, &tuples);
    for (size_t i = 0; i < findings.entries.count; i++) {
        Entry entry = findings_entry(&findings, i);
        Entry found = findings_find(&findings, entry.identifier);
        damaged |= found.definitions.rest.data != entry.definitions.rest.data;
        add_definers(entry, 1, arena, &tuples);
        read_entry(arena, entry);
    }
    while (findings_next_diagnostic(&findings, &findings.diagnostics, &problem))
        continue;
    return !damaged;
}

static void read_project_file(Arena *arena, Slice text, void (*read)(ProjectReader *reader))
{
    TopicProject project = {0};
    read(&(ProjectReader){arena, &project, .number = 1, .ignored_keywords = map_on(arena),
                          .ignored_endings = map_on(arena), .rest = text});
}

static void read_rules(Arena *arena, Slice text)
{
    Settings settings;
    if (settings_parse(arena, text, &settings) == XREF_OK)
        settings_encoding(&settings, SLICE("old/a.c"));
    read_project_file(arena, text, project_read_keywords);
    read_project_file(arena, text, project_read_languages);
    IgnoreRules rules = {0};
    ignore_rules_add(arena, &rules, EMPTY_SLICE, text);
    is_ignored(&rules, SLICE("src/deep/er/a.c"), false);
    is_ignored(&rules, slice_after_last(slice_trim(text), '\n'), true);
}

static void read_frame(Arena *arena, Slice bytes)
{
    msgpack_unpacked message;
    msgpack_unpacked_init(&message);
    size_t length;
    if (wire_unpack(bytes, 1 << 16, &message, &length) == FRAME_WHOLE) {
        Buffer copy = buffer_on(arena);
        Packer packer = packer_on(&copy);
        wire_replay(&message.data, &packer.writer);
    }
    msgpack_unpacked_destroy(&message);
}

void fuzz_inputs(const Target *target, Arena *arena, Slice input)
{
    (void)target;
    Slice ending;
    Slice text;
    Token token;
    slice_next(&input, '\n', &ending);
    read_frame(arena, input);
    fuzz_editor(arena, input);
    token_parse(input, &token);
    decode_text_file(arena, input, "GBK", &text);
    if (decode_text_file(arena, input, NULL, &text) == DECODED_NOTHING)
        return;
    read_rules(arena, text);
    suggestion_offer(&(Suggestion){.typed = name_parse(arena, text)}, ending);
}
