/* Parses and matches patterns in the syntax of .gitignore. The settings that name files use the
 * same syntax. */
#ifndef XREF_BASE_IGNORE_H
#define XREF_BASE_IGNORE_H

#include "base/array.h"

typedef struct {
    Slice folder;    /* that the rule's file is in */
    Slice root_path; /* from there to the root, if that file is above the root */
    Slice pattern;
    bool is_negated;
    bool is_anchored; /* matches the path below `folder`, not just the last name */
    bool wants_folder;
} IgnoreRule;

/* A later rule beats an earlier one. Lower `count` to drop those of a folder on leaving it. */
typedef ARRAY(IgnoreRule) IgnoreRules;

/* Adds a rule for each line. They borrow `folder` and `lines`. */
void ignore_rules_add(Arena *arena, IgnoreRules *rules, Slice folder, Slice lines);

/* Makes the rules hold for paths that are relative to `root`, which is below all their folders. */
void ignore_rules_descend(IgnoreRules *rules, Slice root);

/* `path` lies below every rule's folder. */
bool is_ignored(const IgnoreRules *rules, Slice path, bool is_folder);

/* For lines that select files: whether the last one that fits the file, or a folder above it, is
 * not negated. So `docs/` and then `!docs/old/` select `docs/a.md` and not `docs/old/b.md`. */
bool patterns_match_file(Slice lines, Slice file);

#endif
