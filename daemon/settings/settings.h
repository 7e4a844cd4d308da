/* Reads .xrefconfig, the optional INI file at the root. A table in settings.c lists the known
 * settings, so a mistake is reported with its line and the valid choices. docs/settings.md is the
 * manual. */
#ifndef XREF_SETTINGS_SETTINGS_H
#define XREF_SETTINGS_SETTINGS_H

#include "base/array.h"
#include "base/ignore.h"
#include "lang/shared/language.h"
#include "watch/watcher.h"

typedef struct {
    Slice ending;
    const Language *language; /* NULL: files with this ending are not read */
} EndingRule;

typedef struct {
    const char *name;
    IgnoreRules files; /* an empty list covers every file */
} EncodingRule;

typedef ARRAY(ExtraKeyword) KeywordArray;

typedef struct {
    Slice path;
    Slice message;
} ProjectNotice;

/* What the tree's Natural Docs projects say besides keywords; topic_project.h reads it. */
typedef struct {
    TopicsVersion version;
    ARRAY(Language *) languages; /* new ones, and changed copies of xref's own */
    ARRAY(EndingRule) endings;
    ARRAY(EndingRule) interpreters; /* each with a part of a `#!` line in place of an ending */
    SliceArray ignored_endings;
    ARRAY(ProjectNotice) notices;
    uint64_t digest; /* 0 if there is no project */
} TopicProject;

typedef struct {
    SliceArray excluded; /* patterns, as in .gitignore */
    SliceArray followed; /* shell patterns, each followed by a NUL */
    bool topics_only;
    KeywordArray keywords;
    SliceArray project_folders;
    TopicProject project;
    ARRAY(EndingRule) endings;
    ARRAY(EncodingRule) encodings;
    Polling polling;
    SliceArray ignored_names;
    SliceArray analysis_folders; /* these and the next are followed by a NUL */
    Slice compile_commands;
    uint64_t digest; /* of the whole file */
} Settings;

/* Reads .xrefconfig in the working folder, if there is one. A mistake is XREF_INVALID, with its
 * line and the valid choices. */
XrefStatus settings_read(Arena *arena, Settings *settings);
XrefStatus settings_parse(Arena *arena, Slice text, Settings *settings);

/* The encoding of a file that is not Unicode, or NULL if the settings name none. */
const char *settings_encoding(const Settings *settings, Slice path);

#endif
