#include "lang/languages.h"

#include "lang/code/c/c.h"
#include "lang/code/cfg/cfg.h"
#include "lang/code/javascript/javascript.h"
#include "lang/code/python/python.h"
#include "lang/code/rust/rust.h"
#include "lang/code/tcl/tcl.h"
#include "lang/comments/topics/topics.h"
#include "lang/pages/markdown/markdown.h"
#include "lang/pages/rst/rst.h"
#include "lang/shared/files.h"

static const BlockComment c_blocks[] = {{"/*", "*/", false}, {0}};
static const BlockComment nesting_blocks[] = {{"/*", "*/", true}, {0}};
static const BlockComment actionscript_blocks[] = {
    {"/*", "*/", false}, {"<!--", "-->", false}, {0}};
static const BlockComment coldfusion_blocks[] = {
    {"/*", "*/", false}, {"<!---", "--->", false}, {0}};
static const BlockComment pascal_blocks[] = {{"{", "}", false}, {"(*", "*)", false}, {0}};
static const BlockComment lua_blocks[] = {
    {"--[[", "]]", false},
    {"--[=[", "]=]", false},
    {"--[==[", "]==]", false},
    {"--[===[", "]===]", false},
    {0},
};

/* In name order. */
static const Language languages[] = {
    {
        .name = "actionscript",
        .family = "actionscript",
        .endings = WORDS("as", "mxml"),
        .line_comments = WORDS("//"),
        .block_comments = actionscript_blocks,
        .scopes = SCOPES_FROM_BRACES,
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", ";"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "="),
        .prototypes.enders[PROTOTYPE_PROPERTY] = WORDS("{", ";", "="),
        .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS(";", "="),
        .prototypes.annotation = "[",
    },
    {
        .name = "ada",
        .family = "ada",
        .endings = WORDS("ada", "ads", "adb"),
        .line_comments = WORDS("--"),
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(";", "is"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", ":="),
        .prototypes.has_lone_quotes = true,
    },
    {
        .name = "assembly",
        .family = "assembly",
        .aliases = WORDS("asm"),
        .endings = WORDS("asm"),
        .line_comments = WORDS(";"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("\n"),
        .prototypes.line_extender = '\\',
    },
    {
        .name = "c",
        .family = "c",
        .aliases = WORDS("c++", "cpp", "c/c++"),
        .endings = C_ENDINGS,
        .line_comments = WORDS("//"),
        .block_comments = c_blocks,
        .enum_values = ENUM_VALUES_BESIDE_TYPE,
        .prototypes.enders[PROTOTYPE_CLASS] = WORDS(";", "{"),
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(";", "{"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "="),
    },
    {
        .name = "cfg",
        .family = "cfg",
        .endings = WORDS("cfg"),
        .line_comments = WORDS("//"),
    },
    {
        .name = "cmake",
        .family = "cmake",
        .endings = WORDS("cmake"),
        .file_names = WORDS("CMakeLists.txt"),
        .line_comments = WORDS("#"),
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("\n"),
    },
    {
        .name = "coldfusion",
        .family = "coldfusion",
        .aliases = WORDS("cfml"),
        .endings = WORDS("cfm", "cfml", "cfc"),
        .line_comments = WORDS("//"),
        .block_comments = coldfusion_blocks,
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", "<"),
    },
    {
        .name = "csharp",
        .family = "csharp",
        .aliases = WORDS("c#", "cs"),
        .endings = WORDS("cs"),
        .line_comments = WORDS("//"),
        .block_comments = c_blocks,
        .enum_values = ENUM_VALUES_UNDER_TYPE,
        .scopes = SCOPES_FROM_BRACES,
        .prototypes.enders[PROTOTYPE_CLASS] = WORDS("{", ";"),
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", ";", "=>", ":", "where"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "="),
        .prototypes.enders[PROTOTYPE_PROPERTY] = WORDS("{", ";", "="),
        .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS(";", "="),
        .prototypes.enders[PROTOTYPE_TYPE] = WORDS("{", ";"),
        .prototypes.annotation = "[",
    },
    {
        .name = "fortran",
        .family = "fortran",
        .endings = WORDS("f90", "f95", "f03", "f08"),
        .line_comments = WORDS("!"),
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("\n"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("\n", "="),
        .prototypes.line_extender = '&',
    },
    {
        .name = "go",
        .family = "go",
        .aliases = WORDS("golang"),
        .endings = WORDS("go"),
        .line_comments = WORDS("//"),
        .block_comments = c_blocks,
        .enum_values = ENUM_VALUES_BESIDE_TYPE,
        .prototypes.enders[PROTOTYPE_CLASS] = WORDS("{", "\n"),
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", "\n"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("=", "\n"),
        .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS("=", "\n"),
        .prototypes.enders[PROTOTYPE_TYPE] = WORDS("{", "\n"),
    },
    {
        .name = "java",
        .family = "java",
        .endings = WORDS("java"),
        .line_comments = WORDS("//"),
        .block_comments = c_blocks,
        .enum_values = ENUM_VALUES_UNDER_TYPE,
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", ";"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "="),
    },
    {
        .name = "javascript",
        .family = "javascript",
        .aliases = WORDS("js"),
        .endings = WORDS("js", "mjs", "cjs", "jsx"),
        .interpreters = WORDS("node", "nodejs"),
        .line_comments = WORDS("//"),
        .block_comments = c_blocks,
        .enum_values = ENUM_VALUES_UNDER_TYPE,
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "=", ",", "}"),
    },
    {
        .name = "kotlin",
        .family = "kotlin",
        .endings = WORDS("kt", "kts"),
        .interpreters = WORDS("kotlin"),
        .line_comments = WORDS("//"),
        .block_comments = nesting_blocks,
        .enum_values = ENUM_VALUES_UNDER_TYPE,
        .prototypes.enders[PROTOTYPE_CLASS] = WORDS("{", "\n"),
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", "=", "\n"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("=", "by", "\n"),
        .prototypes.enders[PROTOTYPE_PROPERTY] = WORDS("=", "by", "\n"),
        .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS("=", "\n"),
        .prototypes.enders[PROTOTYPE_TYPE] = WORDS("{", "\n"),
        .prototypes.annotation = "@",
    },
    {
        .name = "lua",
        .family = "lua",
        .endings = WORDS("lua"),
        .interpreters = WORDS("lua", "luajit"),
        .line_comments = WORDS("--"),
        .block_comments = lua_blocks,
        .enum_values = ENUM_VALUES_UNDER_TYPE,
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("\n"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("=", "\n"),
        .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS("=", "\n"),
    },
    {
        .name = "makefile",
        .family = "makefile",
        .aliases = WORDS("make"),
        .endings = WORDS("mk", "mak", "make"),
        .file_names = WORDS("Makefile", "GNUmakefile"),
        .interpreters = WORDS("make"),
        .line_comments = WORDS("#"),
    },
    {
        .name = "markdown",
        .family = "",
        .aliases = WORDS("md"),
        .endings = MARKDOWN_ENDINGS,
    },
    {
        .name = "pascal",
        .family = "pascal",
        .aliases = WORDS("delphi"),
        .endings = WORDS("pas"),
        .line_comments = WORDS("//"),
        .block_comments = pascal_blocks,
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(";"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "="),
        .prototypes.directives =
            WORDS("abstract", "assembler", "cdecl", "deprecated", "dynamic", "export", "external",
                  "far", "forward", "inline", "near", "overload", "override", "pascal", "register",
                  "reintroduce", "safecall", "static", "stdcall", "varargs", "virtual"),
    },
    {
        .name = "perl",
        .family = "perl",
        .endings = WORDS("pl", "pm"),
        .interpreters = WORDS("perl"),
        .line_comments = WORDS("#"),
        .has_pod = true,
        .scopes = SCOPES_FROM_PACKAGES,
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", ";"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "="),
    },
    {
        .name = "php",
        .family = "php",
        .endings = WORDS("inc", "php", "php3", "php4", "phtml"),
        .interpreters = WORDS("php", "php-cgi"),
        .line_comments = WORDS("//", "#"),
        .block_comments = c_blocks,
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(";", "{"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "="),
    },
    {
        .name = "python",
        .family = "python",
        .aliases = WORDS("py"),
        .endings = WORDS("py", "pyi", "pyw"),
        .interpreters = WORDS("python", "pypy"),
        .line_comments = WORDS("#"),
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(":"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("="),
        .prototypes.line_extender = '\\',
    },
    {
        .name = "r",
        .family = "r",
        .endings = WORDS("r"),
        .interpreters = WORDS("Rscript"),
        .line_comments = WORDS("#"),
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", ";"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("<-", "=", ";", "\n"),
    },
    {
        .name = "rst",
        .family = "",
        .aliases = WORDS("restructuredtext"),
        .endings = WORDS("rst"),
    },
    {
        .name = "ruby",
        .family = "ruby",
        .endings = WORDS("rb"),
        .file_names = WORDS("Rakefile"),
        .interpreters = WORDS("ruby"),
        .line_comments = WORDS("#"),
        .enum_values = ENUM_VALUES_BESIDE_TYPE,
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(";", "\n"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "\n", "="),
        .prototypes.line_extender = '\\',
    },
    {
        .name = "rust",
        .family = "rust",
        .endings = WORDS("rs"),
        .line_comments = WORDS("//"),
        .block_comments = nesting_blocks,
        .enum_values = ENUM_VALUES_UNDER_TYPE,
        .prototypes.enders[PROTOTYPE_CLASS] = WORDS("{", ";"),
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", ";"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "=", ",", "}"),
        .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS(";", "="),
        .prototypes.enders[PROTOTYPE_TYPE] = WORDS("{", ";"),
        .prototypes.annotation = "#[",
        .prototypes.has_lone_quotes = true,
    },
    {
        .name = "shell",
        .family = "shell",
        .aliases = WORDS("sh", "bash"),
        .endings = WORDS("sh", "bash", "ksh", "zsh"),
        .interpreters = WORDS("sh", "ash", "bash", "dash", "ksh", "zsh"),
        .line_comments = WORDS("#"),
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", "\n"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("=", ";", "\n"),
        .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS("=", ";", "\n"),
        .prototypes.line_extender = '\\',
    },
    {
        .name = "sql",
        .family = "sql",
        .aliases = WORDS("pl/sql", "plsql"),
        .endings = WORDS("sql"),
        .line_comments = WORDS("--"),
        .block_comments = c_blocks,
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(",", ";", ")", "as", "is"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(",", ";", ")", ":=", "default"),
        .prototypes.enders[PROTOTYPE_INDEX] = WORDS(",", ";", ")"),
        .prototypes.enders[PROTOTYPE_TRIGGER] = WORDS("begin", "as"),
        .prototypes.parameters = PARAMETERS_BARE,
    },
    {
        .name = "swift",
        .family = "swift",
        .endings = WORDS("swift"),
        .interpreters = WORDS("swift"),
        .line_comments = WORDS("//"),
        .block_comments = nesting_blocks,
        .enum_values = ENUM_VALUES_UNDER_TYPE,
        .prototypes.enders[PROTOTYPE_CLASS] = WORDS("{"),
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", "\n"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("{", "=", "\n"),
        .prototypes.enders[PROTOTYPE_PROPERTY] = WORDS("{", "=", "\n"),
        .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS("=", "\n"),
        .prototypes.enders[PROTOTYPE_TYPE] = WORDS("{", "\n"),
        .prototypes.annotation = "@",
    },
    {
        .name = "tcl",
        .family = "tcl",
        .endings = WORDS("tcl", "exp", "tm", "itcl"),
        .interpreters = WORDS("tclsh", "wish", "expect"),
        .line_comments = WORDS("#"),
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(";", "{"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "\n"),
        .prototypes.parameters = PARAMETERS_IN_BRACES,
        .prototypes.line_extender = '\\',
        .prototypes.has_lone_quotes = true,
    },
    {
        .name = "text",
        .family = "",
        .aliases = WORDS("txt", "text file"),
        .endings = WORDS("txt"),
        .enum_values = ENUM_VALUES_BESIDE_TYPE,
    },
    {
        .name = "typescript",
        .family = "javascript",
        .aliases = WORDS("ts"),
        .endings = WORDS("ts", "tsx", "mts", "cts"),
        .interpreters = WORDS("ts-node", "deno"),
        .line_comments = WORDS("//"),
        .block_comments = c_blocks,
        .enum_values = ENUM_VALUES_UNDER_TYPE,
        .prototypes.enders[PROTOTYPE_CLASS] = WORDS("{"),
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", ";"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "=", "\n"),
        .prototypes.enders[PROTOTYPE_PROPERTY] = WORDS("{", ";", "=", "\n"),
        .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS(";", "=", "\n"),
        .prototypes.enders[PROTOTYPE_TYPE] = WORDS("{", ";", "="),
        .prototypes.annotation = "@",
    },
    {
        .name = "visualbasic",
        .family = "visualbasic",
        .aliases = WORDS("vb", "visual basic"),
        .endings = WORDS("vb", "vbs", "bas", "cls", "frm"),
        .line_comments = WORDS("'"),
        .enum_values = ENUM_VALUES_UNDER_TYPE,
        .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("\n"),
        .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("\n", "="),
        .prototypes.line_extender = '_',
    },
};

const Language *language_at(size_t index)
{
    return index < COUNT_OF(languages) ? &languages[index] : NULL;
}

const Language *language_named(Slice name)
{
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        if (slice_equal_ignoring_case(slice_of(languages[i].name), name) ||
            words_contain(languages[i].aliases, name))
            return &languages[i];
    }
    return NULL;
}

const Language *language_of_ending(Slice ending)
{
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        if (words_contain(languages[i].endings, ending))
            return &languages[i];
    }
    return NULL;
}

const Language *language_of_file_name(Slice name)
{
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        if (words_contain(languages[i].file_names, name))
            return &languages[i];
    }
    return NULL;
}

/* `path` may have a version at its end, as /usr/bin/python3.11 does. */
static const Language *language_of_interpreter(Slice path)
{
    Slice name = slice_after_last(path, '/');
    while (name.length > 0 &&
           (is_digit(name.data[name.length - 1]) || name.data[name.length - 1] == '.'))
        name.length--;
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        if (words_contain(languages[i].interpreters, name))
            return &languages[i];
    }
    return NULL;
}

const Language *language_of_shebang(Slice text)
{
    Slice line;
    if (!slice_starts_with(text, SLICE("#!")) || !slice_next(&text, '\n', &line))
        return NULL;
    /* Any word may be the interpreter, since `env` and its options can come first. */
    for (size_t start = 2; start < line.length;) {
        size_t end = start;
        while (end < line.length && !is_space(line.data[end]))
            end++;
        const Language *language = language_of_interpreter((Slice){line.data + start, end - start});
        if (language)
            return language;
        start = end + 1;
    }
    return NULL;
}

static const struct {
    const char *language;
    const FrontEnd *front_end;
} front_ends[] = {
    {"c", &c_front_end},
    {"cfg", &cfg_front_end},
    {"javascript", &javascript_front_end},
    {"markdown", &markdown_front_end},
    {"python", &python_front_end},
    {"rst", &rst_front_end},
    {"rust", &rust_front_end},
    {"tcl", &tcl_front_end},
    {"typescript", &javascript_front_end},
};

const FrontEnd *front_end_for(const Language *language, bool topics_only)
{
    for (size_t i = 0; !topics_only && i < COUNT_OF(front_ends); i++) {
        if (strcmp(front_ends[i].language, language->name) == 0)
            return front_ends[i].front_end;
    }
    return &topics_front_end;
}
