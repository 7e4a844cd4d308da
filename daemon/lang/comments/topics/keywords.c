#include "lang/comments/topics/keywords.h"

#include "lang/comments/topics/topics.h"
#include "lang/shared/text.h"

enum { LONGEST_KEYWORD = 64 };

/* As the kind of a keyword in the settings, this switches the keyword off. */
static const char no_kind[] = "none";

static const KindTraits kinds[KIND_COUNT] = {
    [KIND_GENERIC] = {"generic", "generics", SCOPING_INSIDE, PROTOTYPE_NONE, false},
    [KIND_CLASS] = {"class", "classes", SCOPING_OPENS, PROTOTYPE_CLASS, true},
    [KIND_INTERFACE] = {"interface", "interfaces", SCOPING_OPENS, PROTOTYPE_CLASS, true},
    [KIND_SECTION] = {"section", NULL, SCOPING_CLOSES, PROTOTYPE_NONE, true},
    [KIND_FILE] = {"file", "files", SCOPING_GLOBAL, PROTOTYPE_NONE, true},
    [KIND_GROUP] = {"group", NULL, SCOPING_INSIDE, PROTOTYPE_NONE, false},
    [KIND_FUNCTION] = {"function", "functions", SCOPING_INSIDE, PROTOTYPE_FUNCTION, false},
    [KIND_VARIABLE] = {"variable", "variables", SCOPING_INSIDE, PROTOTYPE_VARIABLE, false},
    [KIND_PROPERTY] = {"property", "properties", SCOPING_INSIDE, PROTOTYPE_PROPERTY, false},
    [KIND_TYPE] = {"type", "types", SCOPING_INSIDE, PROTOTYPE_TYPE, false},
    [KIND_CONSTANT] = {"constant", "constants", SCOPING_INSIDE, PROTOTYPE_CONSTANT, false},
    [KIND_ENUMERATION] = {"enumeration", "enumerations", SCOPING_INSIDE, PROTOTYPE_TYPE, false},
    [KIND_EVENT] = {"event", "events", SCOPING_INSIDE, PROTOTYPE_PROPERTY, false},
    [KIND_DELEGATE] = {"delegate", "delegates", SCOPING_INSIDE, PROTOTYPE_TYPE, false},
    [KIND_MACRO] = {"macro", "macros", SCOPING_INSIDE, PROTOTYPE_NONE, false},
    [KIND_DATABASE] = {"database", "databases", SCOPING_INSIDE, PROTOTYPE_NONE, true},
    [KIND_TABLE] = {"databasetable", "databasetables", SCOPING_OPENS, PROTOTYPE_NONE, true},
    [KIND_VIEW] = {"databaseview", "databaseviews", SCOPING_OPENS, PROTOTYPE_NONE, true},
    [KIND_INDEX] = {"databaseindex", "databaseindexes", SCOPING_INSIDE, PROTOTYPE_INDEX, false},
    [KIND_CURSOR] = {"databasecursor", "databasecursors", SCOPING_INSIDE, PROTOTYPE_NONE, false},
    [KIND_TRIGGER] = {"databasetrigger", "databasetriggers", SCOPING_INSIDE, PROTOTYPE_TRIGGER,
                      false},
    [KIND_COOKIE] = {"cookie", "cookies", SCOPING_GLOBAL, PROTOTYPE_NONE, false},
    [KIND_BUILD_TARGET] = {"buildtarget", "buildtargets", SCOPING_INSIDE, PROTOTYPE_NONE, false},
};

typedef struct {
    const char *singular;
    const char *plural; /* opens a list; NULL if there is none */
    Kind kind;
} Keyword;

/* The commonest come first. */
static const Keyword keywords[] = {
    {"function", "functions", KIND_FUNCTION},
    {"variable", "variables", KIND_VARIABLE},
    {"class", "classes", KIND_CLASS},
    {"namespace", "namespaces", KIND_CLASS},
    {"package", "packages", KIND_CLASS},
    {"struct", "structs", KIND_CLASS},
    {"structure", "structures", KIND_CLASS},
    {"callback", "callbacks", KIND_FUNCTION},
    {"constructor", "constructors", KIND_FUNCTION},
    {"destructor", "destructors", KIND_FUNCTION},
    {"func", "funcs", KIND_FUNCTION},
    {"method", "methods", KIND_FUNCTION},
    {"operator", "operators", KIND_FUNCTION},
    {"proc", "procs", KIND_FUNCTION},
    {"procedure", "procedures", KIND_FUNCTION},
    {"routine", "routines", KIND_FUNCTION},
    {"sub", "subs", KIND_FUNCTION},
    {"subroutine", "subroutines", KIND_FUNCTION},
    {"prop", "props", KIND_PROPERTY},
    {"property", "properties", KIND_PROPERTY},
    {"const", "consts", KIND_CONSTANT},
    {"constant", "constants", KIND_CONSTANT},
    {"group", NULL, KIND_GROUP},
    {"section", NULL, KIND_SECTION},
    {"title", NULL, KIND_SECTION},
    {"about", "list", KIND_GENERIC},
    {"topic", "topics", KIND_GENERIC},
    {"interface", "interfaces", KIND_INTERFACE},
    {"doc", "docs", KIND_FILE},
    {"document", "documents", KIND_FILE},
    {"file", "files", KIND_FILE},
    {"header", "headers", KIND_FILE},
    {"program", "programs", KIND_FILE},
    {"script", "scripts", KIND_FILE},
    {"type", "types", KIND_TYPE},
    {"typedef", "typedefs", KIND_TYPE},
    {"enum", "enums", KIND_ENUMERATION},
    {"enumeration", "enumerations", KIND_ENUMERATION},
    {"event", "events", KIND_EVENT},
    {"delegate", "delegates", KIND_DELEGATE},
    {"def", "defs", KIND_MACRO},
    {"define", "defines", KIND_MACRO},
    {"macro", "macros", KIND_MACRO},
    {"array", "arrays", KIND_VARIABLE},
    {"arrayref", "arrayrefs", KIND_VARIABLE},
    {"bit", "bits", KIND_VARIABLE},
    {"bitfield", "bitfields", KIND_VARIABLE},
    {"bool", "bools", KIND_VARIABLE},
    {"boolean", "booleans", KIND_VARIABLE},
    {"byte", "bytes", KIND_VARIABLE},
    {"char", "chars", KIND_VARIABLE},
    {"character", "characters", KIND_VARIABLE},
    {"decimal", "decimals", KIND_VARIABLE},
    {"double", "doubles", KIND_VARIABLE},
    {"field", "fields", KIND_VARIABLE},
    {"flag", "flags", KIND_VARIABLE},
    {"float", "floats", KIND_VARIABLE},
    {"handle", "handles", KIND_VARIABLE},
    {"hash", "hashes", KIND_VARIABLE},
    {"hashref", "hashrefs", KIND_VARIABLE},
    {"int", "ints", KIND_VARIABLE},
    {"integer", "integers", KIND_VARIABLE},
    {"long", "longs", KIND_VARIABLE},
    {"obj", "objs", KIND_VARIABLE},
    {"object", "objects", KIND_VARIABLE},
    {"pointer", "pointers", KIND_VARIABLE},
    {"ptr", "ptrs", KIND_VARIABLE},
    {"real", "reals", KIND_VARIABLE},
    {"ref", "refs", KIND_VARIABLE},
    {"reference", "references", KIND_VARIABLE},
    {"sbyte", "sbytes", KIND_VARIABLE},
    {"scalar", "scalars", KIND_VARIABLE},
    {"short", "shorts", KIND_VARIABLE},
    {"str", "strs", KIND_VARIABLE},
    {"string", "strings", KIND_VARIABLE},
    {"ubyte", "ubytes", KIND_VARIABLE},
    {"uint", "uints", KIND_VARIABLE},
    {"ulong", "ulongs", KIND_VARIABLE},
    {"ushort", "ushorts", KIND_VARIABLE},
    {"var", "vars", KIND_VARIABLE},
    {"wchar", "wchars", KIND_VARIABLE},
    {"wcharacter", "wcharacters", KIND_VARIABLE},
    {"wstr", "wstrs", KIND_VARIABLE},
    {"wstring", "wstrings", KIND_VARIABLE},
    {"database", "databases", KIND_DATABASE},
    {"db", "dbs", KIND_DATABASE},
    {"cookie", "cookies", KIND_COOKIE},
    {"build target", "build targets", KIND_BUILD_TARGET},
    {"buildtarget", "buildtargets", KIND_BUILD_TARGET},
    {"target", "targets", KIND_BUILD_TARGET},
};

/* These may also follow "database" or "db", with or without a space. */
static const Keyword database_keywords[] = {
    {"cursor", "cursors", KIND_CURSOR},
    {"index", "indexes", KIND_INDEX},
    {"index", "indices", KIND_INDEX},
    {"key", "keys", KIND_INDEX},
    {"primary key", "primary keys", KIND_INDEX},
    {"primarykey", "primarykeys", KIND_INDEX},
    {"table", "tables", KIND_TABLE},
    {"trigger", "triggers", KIND_TRIGGER},
    {"view", "views", KIND_VIEW},
};

/* Version 2 adds these, some of them only for the languages that have such things. */
static const struct {
    Keyword keyword;
    const char *languages; /* NULL: all */
} later_keywords[] = {
    {{"union", "unions", KIND_CLASS}, NULL},
    {{"record", "records", KIND_CLASS}, "ada csharp java pascal"},
    {{"module", "modules", KIND_CLASS}, "systemverilog"},
    {{"macromodule", "macromodules", KIND_CLASS}, "systemverilog"},
    {{"task", "tasks", KIND_FUNCTION}, "systemverilog"},
    {{"column", "columns", KIND_VARIABLE}, "sql"},
    {{"database field", "database fields", KIND_VARIABLE}, NULL},
    {{"db field", "db fields", KIND_VARIABLE}, NULL},
};

const KindTraits *kind_traits(Kind kind)
{
    return &kinds[kind];
}

const char *topic_kind_name(size_t index)
{
    for (size_t i = 0; i < KIND_COUNT; i++) {
        if (index-- == 0)
            return kinds[i].name;
        if (kinds[i].list_name && index-- == 0)
            return kinds[i].list_name;
    }
    return index == 0 ? no_kind : NULL;
}

static bool is_word(Slice text, const char *word)
{
    return word && text.length > 0 && to_lower(text.data[0]) == word[0] &&
           slice_equal_ignoring_case(text, slice_of(word));
}

static bool match_keyword(Keyword keyword, Slice text, Header *header)
{
    header->kind = keyword.kind;
    header->is_list = is_word(text, keyword.plural);
    return header->is_list || is_word(text, keyword.singular);
}

static bool find_in(const Keyword *table, size_t count, Slice text, Header *header)
{
    for (size_t i = 0; i < count; i++) {
        if (match_keyword(table[i], text, header))
            return true;
    }
    return false;
}

static bool find_kind(Slice name, Header *header)
{
    for (Kind kind = 0; kind < KIND_COUNT; kind++) {
        if (match_keyword((Keyword){kinds[kind].name, kinds[kind].list_name, kind}, name, header))
            return true;
    }
    return false;
}

static Slice drop_database_prefix(Slice text)
{
    static const char *const prefixes[] = {"database ", "database", "db ", "db"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        size_t length = strlen(prefixes[i]);
        if (is_word(slice_head(text, length), prefixes[i]))
            return slice_from(text, length);
    }
    return text;
}

static bool find_later_keyword(const Source *source, Slice text, Header *header)
{
    for (size_t i = 0; i < COUNT_OF(later_keywords); i++) {
        const char *languages = later_keywords[i].languages;
        if (match_keyword(later_keywords[i].keyword, text, header))
            return languages ? word_is_among(slice_of(source->language->name), languages)
                             : source->topics_version != TOPICS_VERSION_1;
    }
    return false;
}

static bool find_keyword(const Source *source, Slice text, Header *header)
{
    /* If the settings give a keyword twice, the later one counts. */
    for (size_t i = source->keyword_count; i-- > 0;) {
        if (slice_equal_ignoring_case(source->keywords[i].keyword, text)) {
            header->own_kind = source->keywords[i].own_kind;
            return find_kind(source->keywords[i].kind, header);
        }
    }
    return find_in(keywords, COUNT_OF(keywords), text, header) ||
           find_in(database_keywords, COUNT_OF(database_keywords), drop_database_prefix(text),
                   header) ||
           find_later_keyword(source, text, header);
}

/* Takes an access level, which may have two words, off the front of `*text`. */
static XrefVisibility take_access_level(Slice *text)
{
    static const char *const levels[] = {[XREF_VISIBLE_UNKNOWN] = "internal",
                                         [XREF_VISIBLE_PUBLIC] = "public",
                                         [XREF_VISIBLE_PROTECTED] = "protected",
                                         [XREF_VISIBLE_PRIVATE] = "private"};
    XrefVisibility narrowest = XREF_VISIBLE_UNKNOWN;
    for (;;) {
        Slice word = word_at(*text);
        XrefVisibility level = XREF_VISIBLE_UNKNOWN;
        while (level < COUNT_OF(levels) && !is_word(word, levels[level]))
            level++;
        if (level == COUNT_OF(levels))
            return narrowest;
        narrowest = level > narrowest ? level : narrowest;
        *text = slice_trim(slice_from(*text, word.length));
    }
}

/* Reads `Keyword: ` from the start of `text`, and returns its length or 0. */
static size_t read_keyword(const Source *source, Slice text, Header *header)
{
    Slice head = slice_head(text, LONGEST_KEYWORD + 1);
    const char *colon = head.length ? memchr(head.data, ':', head.length) : NULL;
    if (!colon || colon + 1 == slice_end(text) || !is_blank(colon[1]))
        return 0;
    Slice keyword = slice_between(text.data, colon);
    *header = (Header){0};
    if (find_keyword(source, keyword, header))
        return keyword.length + 2;
    Slice rest = keyword;
    header->visibility = take_access_level(&rest);
    bool has_level = rest.length < keyword.length && source->topics_version != TOPICS_VERSION_1;
    return has_level && find_keyword(source, rest, header) ? keyword.length + 2 : 0;
}

bool header_read(const Source *source, Slice line, Header *header)
{
    size_t length = read_keyword(source, line, header);
    if (length == 0)
        return false;
    header->title = slice_trim(slice_from(line, length));
    return header->title.length <= LONGEST_NAME;
}

bool header_may_open(const Source *source, Slice comment)
{
    size_t start = 0;
    while (start < comment.length &&
           (!is_word_byte(comment.data[start]) || comment.data[start] == '_'))
        start++;
    Header header;
    return read_keyword(source, slice_from(comment, start), &header) > 0;
}
