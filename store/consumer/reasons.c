#include "consumer/reasons.h"

typedef struct {
    Slice text;
    uint32_t line; /* of the link; all other reasons come after all lines */
} Reason;

typedef ARRAY(Reason) ReasonArray;

static void describe_attributes(Buffer *out, const TargetView *before, const TargetView *now,
                                unsigned track)
{
    const char *changed[5];
    size_t count = 0;
    if (before->kind != now->kind)
        changed[count++] = "kind";
    if (before->prototype != now->prototype)
        changed[count++] = "prototype";
    if (before->summary != now->summary)
        changed[count++] = "summary";
    else if ((track & XREF_TRACK_DOCS) && before->comment != now->comment)
        changed[count++] = "comment";
    if ((track & XREF_TRACK_LINES) && before->line != now->line)
        changed[count++] = "line";
    if (count == 0) {
        buffer_append_string(out, "its target is now described on another page");
        return;
    }
    for (size_t i = 0; i < count; i++)
        buffer_format(out, "%s%s", i == 0 ? "" : i + 1 < count ? ", " : " and ", changed[i]);
    buffer_format(out, " changed in %.*s", SLICE_ARGUMENTS(now->file));
}

static void describe_change(Buffer *out, const TargetView *before, const Outcome *outcome,
                            unsigned track)
{
    TargetView now = view_target(out->arena, outcome);
    if (outcome->is_ambiguous)
        buffer_append_string(out, "now fits several symbols equally");
    else if (now.file.length == 0 && before->file.length == 0)
        buffer_append_string(out, "no longer fits any symbol");
    else if (now.file.length == 0)
        buffer_format(out, "no longer leads to %.*s in %.*s", SLICE_ARGUMENTS(before->symbol),
                      SLICE_ARGUMENTS(before->file));
    else if (before->file.length == 0)
        buffer_format(out, "now leads to %.*s in %.*s", SLICE_ARGUMENTS(now.symbol),
                      SLICE_ARGUMENTS(now.file));
    else if (!slice_equal(before->symbol, now.symbol))
        buffer_format(out, "now leads to %.*s in %.*s, not to %.*s", SLICE_ARGUMENTS(now.symbol),
                      SLICE_ARGUMENTS(now.file), SLICE_ARGUMENTS(before->symbol));
    else if (!slice_equal(before->file, now.file))
        buffer_format(out, "now leads to %.*s, not to %.*s", SLICE_ARGUMENTS(now.file),
                      SLICE_ARGUMENTS(before->file));
    else
        describe_attributes(out, before, &now, track);
}

/* A link that has been edited away since adds nothing. */
static void explain_link(Snapshot *snapshot, Arena *arena, const IndexedFile *file,
                         const Cause *cause, unsigned track, ReasonArray *reasons)
{
    Entry entry = findings_find(&file->findings, cause->subject);
    Reference reference;
    while (entry_next_reference(&entry, &reference)) {
        Occurrence first = reference_occurrences(&file->findings, &reference);
        if (reference_hash(&reference) != cause->key || !occurrence_next(&first))
            continue;
        Rules rules = reference_rules(&file->findings, &reference);
        Slice written = reference_text(arena, &reference, &rules);
        Buffer text = buffer_on(arena);
        buffer_format(&text, "link <%.*s> at line %u: ", SLICE_ARGUMENTS(written), first.span.line);
        Outcome outcome = resolve(snapshot, file, &reference);
        describe_change(&text, &cause->before, &outcome, track);
        ARRAY_PUSH(arena, reasons, (Reason){buffer_slice(&text), first.span.line});
    }
}

static int reason_order(const void *left, const void *right)
{
    int order = compare_numbers(((const Reason *)left)->line, ((const Reason *)right)->line);
    return order ? order : slice_order(left, right);
}

static Slice describe_cause(Arena *arena, const Cause *cause)
{
    Slice subject = cause->subject;
    if (cause->kind == CAUSE_LINK)
        return arena_format(arena, "backlinks from %.*s changed", SLICE_ARGUMENTS(subject));
    if (cause->kind == CAUSE_INPUT)
        return arena_format(arena, "what it includes of %.*s changed", SLICE_ARGUMENTS(subject));
    if (cause->kind == CAUSE_CONTENTS)
        return arena_format(arena, "what it lists of %.*s changed", SLICE_ARGUMENTS(subject));
    if (cause->kind == CAUSE_ORDER)
        return arena_format(arena, "the members of <%.*s> are in a new order",
                            SLICE_ARGUMENTS(subject));
    const uint64_t *parts = cause->delta.parts;
    return arena_format(arena, "%s <%.*s>: %s%.*s changed in %.*s",
                        cause->kind == CAUSE_EMBED ? "embed" : "inherited from",
                        SLICE_ARGUMENTS(subject),
                        parts[PART_EMBEDS] || parts[PART_INHERITED] ? "" : "a link in ",
                        SLICE_ARGUMENTS(cause->before.symbol), SLICE_ARGUMENTS(cause->before.file));
}

/* A member that came or went alters the order too, and says more. */
static bool has_changed_member(const Pending *row, const Cause *order)
{
    for (size_t i = 0; i < row->causes.count; i++) {
        const Cause *cause = &row->causes.items[i];
        if ((cause->kind == CAUSE_EMBED || cause->kind == CAUSE_INHERITED) &&
            slice_equal(cause->subject, order->subject))
            return true;
    }
    return false;
}

static bool has_changed_input(const Pending *row)
{
    for (size_t i = 0; i < row->causes.count; i++) {
        if (row->causes.items[i].kind == CAUSE_INPUT)
            return true;
    }
    return false;
}

static void explain_causes(Snapshot *snapshot, Arena *arena, const Pending *row, unsigned track,
                           SliceArray *texts)
{
    const IndexedFile *file = snapshot_file_at(snapshot, row->path);
    ReasonArray reasons = {0};
    for (size_t i = 0; i < row->causes.count; i++) {
        const Cause *cause = &row->causes.items[i];
        if (cause->kind == CAUSE_LINK && cause->delta.parts[PART_BACKLINKS] == 0)
            explain_link(snapshot, arena, file, cause, track, &reasons);
        else if (cause->kind != CAUSE_ORDER || !has_changed_member(row, cause))
            ARRAY_PUSH(arena, &reasons, (Reason){describe_cause(arena, cause), UINT32_MAX});
    }
    ARRAY_SORT(&reasons, reason_order);
    for (size_t i = 0; reasons.items && i < reasons.count; i++)
        ARRAY_PUSH(arena, texts, reasons.items[i].text);
    if (row->flags & PENDING_MORE_CAUSES)
        ARRAY_PUSH(arena, texts, SLICE("more links changed"));
}

/* A reason that makes all others beside the point, or NULL. */
static const char *overriding_reason(const Pending *row)
{
    if (!(row->flags & PENDING_EXISTS))
        return "removed";
    if (row->flags & PENDING_FORCED)
        return "not yet built by this consumer";
    return row->flags & PENDING_ADDED ? "new file" : NULL;
}

SliceArray reasons_for(Snapshot *snapshot, Arena *arena, const Pending *row, unsigned track)
{
    SliceArray texts = {0};
    if (overriding_reason(row)) {
        ARRAY_PUSH(arena, &texts, slice_of(overriding_reason(row)));
        return texts;
    }
    if (row->delta.parts[PART_BYTES] != 0)
        ARRAY_PUSH(arena, &texts, SLICE("edited"));
    else if (row->delta.parts[PART_FINDINGS] != 0 && !has_changed_input(row))
        ARRAY_PUSH(arena, &texts, SLICE("read differently by new settings or a new xref"));
    explain_causes(snapshot, arena, row, track, &texts);

    if (texts.count == 0 && delta_is_zero(&row->delta))
        ARRAY_PUSH(arena, &texts, SLICE("changed back after it was listed"));
    else if (texts.count == 0)
        ARRAY_PUSH(arena, &texts, SLICE("links changed"));
    return texts;
}

unsigned changes_of(const Pending *row)
{
    const uint64_t *parts = row->delta.parts;
    unsigned all = XREF_CHANGED_SOURCE | XREF_CHANGED_EMBEDS | XREF_CHANGED_LINKS;
    /* A page that has been handed out may have been built in any state that it has had since. */
    if (overriding_reason(row) || (row->flags & PENDING_CHANGED_AGAIN) ||
        delta_is_zero(&row->delta))
        return all;
    bool has_new_links = parts[PART_TOOLTIPS] || parts[PART_ADDRESSES] || parts[PART_LINES] ||
                         parts[PART_DOCS] || parts[PART_BACKLINKS];
    return (parts[PART_BYTES] ? XREF_CHANGED_SOURCE : 0) |
           (parts[PART_FINDINGS] || parts[PART_EMBEDS] || parts[PART_INHERITED]
                ? XREF_CHANGED_EMBEDS
                : 0) |
           (has_new_links ? XREF_CHANGED_LINKS : 0);
}
