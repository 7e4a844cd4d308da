/* Broken links and the front ends' diagnostics. The store keeps track of which files have any
 * (model/postings.h), so only those are opened, to word the messages. */
#include <fnmatch.h>

#include "database/meta.h"
#include "model/postings.h"
#include "query/links.h"
#include "query/spelling.h"
#include "resolve/record.h"

typedef struct {
    QueryRun *run;
    Slice ignored; /* patterns, each followed by a NUL */
    Vocabulary vocabulary;
} Check;

static bool is_explicit(const Rules *rules, void *context)
{
    (void)context;
    return (rules->flags & XREF_EXPLICIT) != 0;
}

/* A pattern may join identifiers as the link does, or in any other usual way. */
static bool is_ignored(const Check *check, const Resolved *resolved)
{
    Arena *arena = &check->run->file_arena;
    Name name = name_join(arena, resolved->rules.qualifier, resolved->reference.identifier);
    Slice patterns = check->ignored;
    Slice pattern;
    while (slice_next(&patterns, '\0', &pattern)) {
        Slice spellings[] = {resolved->rules.text, name_shown(arena, name, XREF_DOT),
                             name_shown(arena, name, XREF_COLONS)};
        for (size_t i = 0; i < COUNT_OF(spellings); i++) {
            if (spellings[i].length > 0 && fnmatch(arena_copy(arena, pattern).data,
                                                   arena_copy(arena, spellings[i]).data, 0) == 0)
                return true;
        }
    }
    return false;
}

static bool has_scope(CandidateList candidates, unsigned flags)
{
    for (size_t i = 0; i < candidates.count; i++) {
        if ((candidates.items[i]->definition.flags & flags) == flags)
            return true;
    }
    return false;
}

/* Whether, by any interpretation, the link's first identifier is a scope of the tree. */
static bool starts_in_tree(const Check *check, const Resolved *resolved)
{
    QueryRun *run = check->run;
    Name rest = resolved->rules.qualifier;
    Slice first;
    if (!name_next(&rest, &first))
        return false;
    size_t tail =
        resolved->rules.qualifier.length - first.length + 1 + resolved->reference.identifier.length;
    InterpretationArray list = interpretations_of(&run->file_arena, EMPTY_SLICE,
                                                  resolved->reference.identifier, &resolved->rules);
    for (size_t i = 0; i < list.count; i++) {
        Name scope = slice_head(list.items[i].name, list.items[i].name.length - tail);
        if (list.items[i].match == MATCH_IN_MODULE
                ? has_scope(members_named(&run->snapshot, first), XREF_SCOPE | XREF_IN_MODULE)
                : has_scope(candidates_named(&run->snapshot, scope), XREF_SCOPE))
            return true;
    }
    return false;
}

static bool is_broken(const Resolved *resolved, void *check)
{
    return is_problem(&resolved->rules, &resolved->outcome) &&
           (!(resolved->rules.flags & XREF_OPEN_ENDED) || starts_in_tree(check, resolved)) &&
           !is_ignored(check, resolved);
}

static XrefStatus send_broken_link(Check *check, const Link *broken)
{
    QueryRun *run = check->run;
    XrefLink link = link_of(run, broken);
    Buffer message = buffer_on(&run->answer_arena);
    if (link.is_ambiguous) {
        buffer_format(&message, "ambiguous link <%.*s>: several different symbols fit equally",
                      SLICE_ARGUMENTS(link.text));
    } else if (broken->resolved->outcome.is_too_deep) {
        buffer_format(&message,
                      "link <%.*s> passes through over %d aliases or parents; link to the original",
                      SLICE_ARGUMENTS(link.text), DEEPEST_ROUTE);
    } else {
        Slice suggestion;
        TRY(suggest_name(run, &check->vocabulary, link.scope, link.name, &suggestion));
        buffer_format(&message, "broken link <%.*s>", SLICE_ARGUMENTS(link.text));
        if (suggestion.length > 0 && !slice_equal(suggestion, link.text))
            buffer_format(&message, "; did you mean %.*s?", SLICE_ARGUMENTS(suggestion));
    }
    return send_problem(run, link.file, link.span, buffer_slice(&message));
}

static XrefStatus check_file(QueryRun *run, const IndexedFile *file, void *check)
{
    LinkArray links = {0};
    gather_links(run, file, &(LinkFilter){is_explicit, NULL, is_broken, .context = check}, &links);
    sort_links(&links);

    size_t sent = 0;
    Slice diagnostics = file->findings.diagnostics;
    XrefProblem diagnostic;
    while (findings_next_diagnostic(&file->findings, &diagnostics, &diagnostic)) {
        while (sent < links.count && span_order(links.items[sent].span, diagnostic.span) < 0)
            TRY(send_broken_link(check, &links.items[sent++]));
        TRY(send_problem(run, file->path, diagnostic.span, diagnostic.message));
    }
    while (sent < links.count)
        TRY(send_broken_link(check, &links.items[sent++]));
    return XREF_OK;
}

/* Narrows the sorted `ids` to the files that the query is about. */
static XrefStatus keep_selected(QueryRun *run, NumberArray *ids)
{
    FileRowArray rows = {0};
    NumberArray selected = {0};
    TRY(select_files(run, &rows));
    for (size_t i = 0; i < rows.count; i++) {
        if (numbers_contain(ids, rows.items[i].id))
            ARRAY_PUSH(&run->arena, &selected, rows.items[i].id);
    }
    *ids = selected;
    return XREF_OK;
}

XrefStatus query_check(QueryRun *run)
{
    Check check = {.run = run};
    TRY(meta_read_ignored(run->snapshot.transaction, &check.ignored));
    /* An overlay can break a link in any file, and the stored standings know nothing of it. */
    if (run->query->overlay_count > 0)
        return visit_selected_files(run, check_file, &check);

    NumberArray troubled = posted_files(run, keys_between(posting_problem(), posting_problem()));
    if (run->query->file_count > 0)
        TRY(keep_selected(run, &troubled));
    return visit_files(run, &troubled, check_file, &check);
}
