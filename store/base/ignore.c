#include "base/ignore.h"

#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>

#include "base/path.h"

static Slice without_trailing_spaces(Slice line)
{
    size_t end = 0;
    for (size_t i = 0; i < line.length; i++) {
        bool is_escape = line.data[i] == '\\' && i + 1 < line.length;
        i += is_escape;
        if (is_escape || line.data[i] != ' ')
            end = i + 1;
    }
    return slice_head(line, end);
}

/* False if the line holds no rule. */
static bool parse_rule(Slice line, Slice folder, IgnoreRule *rule)
{
    *rule = (IgnoreRule){.folder = folder, .is_negated = slice_starts_with(line, SLICE("!"))};
    Slice pattern = without_trailing_spaces(slice_from(line, rule->is_negated));
    rule->wants_folder = slice_ends_with(pattern, SLICE("/"));
    pattern.length -= rule->wants_folder;
    rule->is_anchored = slice_contains(pattern, '/');
    rule->pattern = slice_from(pattern, slice_starts_with(pattern, SLICE("/")));
    return rule->pattern.length > 0 && !slice_starts_with(line, SLICE("#"));
}

void ignore_rules_add(Arena *arena, IgnoreRules *rules, Slice folder, Slice lines)
{
    Slice line;
    IgnoreRule rule;
    while (slice_next(&lines, '\n', &line)) {
        if (parse_rule(line, folder, &rule))
            ARRAY_PUSH(arena, rules, rule);
    }
}

void ignore_rules_descend(IgnoreRules *rules, Slice root)
{
    for (size_t i = 0; i < rules->count; i++) {
        rules->items[i].root_path = path_below(rules->items[i].folder, root);
        rules->items[i].folder = EMPTY_SLICE;
    }
}

/* A quick test that settles most rules: `*.o` cannot match a name that ends in `c`. */
static bool ends_differently(Slice pattern, Slice name)
{
    if (pattern.length == 0 || name.length == 0)
        return false;
    char last = pattern.data[pattern.length - 1];
    return last != '*' && last != '?' && last != ']' && last != name.data[name.length - 1];
}

static bool matches_name(Slice pattern, Slice name)
{
    char terminated_pattern[PATH_MAX];
    char terminated_name[NAME_MAX + 1];
    if (pattern.length >= sizeof terminated_pattern || name.length >= sizeof terminated_name)
        return false;
    memcpy(terminated_pattern, pattern.data, pattern.length);
    terminated_pattern[pattern.length] = '\0';
    memcpy(terminated_name, name.data, name.length);
    terminated_name[name.length] = '\0';
    return fnmatch(terminated_pattern, terminated_name, 0) == 0;
}

static bool is_double_star(Slice part)
{
    size_t stars = 0;
    while (stars < part.length && part.data[stars] == '*')
        stars++;
    return stars >= 2 && stars == part.length;
}

/* Only the last `**` ever needs to take more folders, so this never backtracks further. */
static bool matches_path(Slice pattern, Slice path)
{
    Slice retry_pattern = EMPTY_SLICE;
    Slice retry_path = EMPTY_SLICE;
    while (pattern.length > 0 || path.length > 0) {
        Slice part = EMPTY_SLICE;
        Slice name;
        bool has_part = slice_next(&pattern, '/', &part);
        if (is_double_star(part)) {
            if (pattern.length == 0)
                return path.length > 0;
            retry_pattern = pattern;
            retry_path = path;
        } else if (!has_part || !slice_next(&path, '/', &name) || !matches_name(part, name)) {
            if (!slice_next(&retry_path, '/', &name))
                return false;
            pattern = retry_pattern;
            path = retry_path;
        }
    }
    return true;
}

static bool matches_anchored(const IgnoreRule *rule, Slice path)
{
    if (rule->root_path.length == 0)
        return matches_path(rule->pattern, path_below(rule->folder, path));
    char whole[2 * PATH_MAX];
    int length = snprintf(whole, sizeof whole, "%.*s/%.*s", SLICE_ARGUMENTS(rule->root_path),
                          SLICE_ARGUMENTS(path));
    return length < (int)sizeof whole && matches_path(rule->pattern, slice_of(whole));
}

static bool rule_matches(const IgnoreRule *rule, Slice path, bool is_folder)
{
    return (is_folder || !rule->wants_folder) && !ends_differently(rule->pattern, path) &&
           (rule->is_anchored ? matches_anchored(rule, path)
                              : matches_name(rule->pattern, path_name(path)));
}

bool is_ignored(const IgnoreRules *rules, Slice path, bool is_folder)
{
    for (size_t i = rules->count; i-- > 0;) {
        if (rule_matches(&rules->items[i], path, is_folder))
            return !rules->items[i].is_negated;
    }
    return false;
}

bool patterns_match_file(Slice lines, Slice file)
{
    bool is_matched = false;
    Slice line;
    IgnoreRule rule;
    while (slice_next(&lines, '\n', &line)) {
        if (!parse_rule(line, EMPTY_SLICE, &rule))
            continue;
        for (Slice path = file; path.length > 0; path = path_folder(path)) {
            if (rule_matches(&rule, path, path.length < file.length))
                is_matched = !rule.is_negated;
        }
    }
    return is_matched;
}
