/* The languages that have no front end. xref reads the Natural Docs topics in their comments, and
 * the prototype that follows each topic. */
#include "lang/shared/language.h"

const Language actionscript_language = {
    .name = "actionscript",
    .endings = WORDS("as", "mxml"),
    .line_comments = WORDS("//"),
    .block_comments = BLOCK_COMMENTS({"/*", "*/", false}, {"<!--", "-->", false}),
    .scopes = SCOPES_FROM_BRACES,
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", ";"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "="),
    .prototypes.enders[PROTOTYPE_PROPERTY] = WORDS("{", ";", "="),
    .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS(";", "="),
    .prototypes.annotation = "[",
    .highlighting = {"\"'", "", HIGHLIGHT_REGEXES},
    .keywords =
        "break case continue default do else for if return switch while catch finally throw try "
        "as async await class const debugger delete export extends false from function import in "
        "instanceof let new null of static super this true typeof undefined var void with yield "
        "implements interface internal override package private protected public",
};

const Language ada_language = {
    .name = "ada",
    .endings = WORDS("ada", "ads", "adb"),
    .line_comments = WORDS("--"),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(";", "is"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", ":="),
    .prototypes.has_lone_quotes = true,
    .highlighting = {"\"", "", HIGHLIGHT_ANY_CASE | HIGHLIGHT_NO_ESCAPES},
    .keywords =
        "and array begin body case constant declare else elsif end exception for function generic "
        "if in is loop new not null of or out package private procedure raise range record return "
        "subtype then type use when while with",
};

const Language assembly_language = {
    .name = "assembly",
    .aliases = WORDS("asm"),
    .endings = WORDS("asm"),
    .line_comments = WORDS(";"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("\n"),
    .prototypes.line_extender = '\\',
    .highlighting = {"\"", "", 0},
};

const Language cmake_language = {
    .name = "cmake",
    .endings = WORDS("cmake"),
    .file_names = WORDS("CMakeLists.txt"),
    .line_comments = WORDS("#"),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("\n"),
    .highlighting = {"", "\"", HIGHLIGHT_ANY_CASE},
    .keywords =
        "else elseif endforeach endfunction endif endmacro endwhile foreach function if include "
        "macro option return set while",
};

const Language coldfusion_language = {
    .name = "coldfusion",
    .aliases = WORDS("cfml"),
    .endings = WORDS("cfm", "cfml", "cfc"),
    .line_comments = WORDS("//"),
    .block_comments = BLOCK_COMMENTS({"/*", "*/", false}, {"<!---", "--->", false}),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", "<"),
    .highlighting = {"\"", "", 0},
};

const Language csharp_language = {
    .name = "csharp",
    .aliases = WORDS("c#", "cs"),
    .endings = WORDS("cs"),
    .line_comments = WORDS("//"),
    .block_comments = c_block_comments,
    .enum_values = ENUM_VALUES_UNDER_TYPE,
    .scopes = SCOPES_FROM_BRACES,
    .prototypes.enders[PROTOTYPE_CLASS] = WORDS("{", ";"),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", ";", "=>", ":", "where"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "="),
    .prototypes.enders[PROTOTYPE_PROPERTY] = WORDS("{", ";", "="),
    .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS(";", "="),
    .prototypes.enders[PROTOTYPE_TYPE] = WORDS("{", ";"),
    .prototypes.annotation = "[",
    .highlighting = {"\"'", "", HIGHLIGHT_DIRECTIVES | HIGHLIGHT_TRIPLE_QUOTES},
    .keywords =
        "break case continue default do else for if return switch while catch finally throw try "
        "abstract as async await base bool byte char class const decimal delegate double enum "
        "event false float foreach get in int interface internal is lock long namespace new null "
        "object operator out override params partial private protected public readonly record ref "
        "sealed set short static string struct this true typeof uint ulong using var virtual void "
        "where yield",
};

const Language fortran_language = {
    .name = "fortran",
    .endings = WORDS("f90", "f95", "f03", "f08"),
    .line_comments = WORDS("!"),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("\n"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("\n", "="),
    .prototypes.line_extender = '&',
    .highlighting = {"\"'", "", HIGHLIGHT_ANY_CASE | HIGHLIGHT_NO_ESCAPES},
    .keywords =
        "allocate call case character contains do else end function if implicit integer intent "
        "interface logical module none parameter program real return select subroutine then type "
        "use",
};

const Language go_language = {
    .name = "go",
    .aliases = WORDS("golang"),
    .endings = WORDS("go"),
    .line_comments = WORDS("//"),
    .block_comments = c_block_comments,
    .enum_values = ENUM_VALUES_BESIDE_TYPE,
    .prototypes.enders[PROTOTYPE_CLASS] = WORDS("{", "\n"),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", "\n"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("=", "\n"),
    .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS("=", "\n"),
    .prototypes.enders[PROTOTYPE_TYPE] = WORDS("{", "\n"),
    .highlighting = {"\"'", "`", 0},
    .keywords =
        "break case continue default do else for if return switch while bool byte chan const "
        "defer error fallthrough false func go goto import int interface map nil package range "
        "select string struct true type var",
};

const Language java_language = {
    .name = "java",
    .endings = WORDS("java"),
    .line_comments = WORDS("//"),
    .block_comments = c_block_comments,
    .enum_values = ENUM_VALUES_UNDER_TYPE,
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", ";"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "="),
    .highlighting = {"\"'", "", HIGHLIGHT_TRIPLE_QUOTES},
    .keywords =
        "break case continue default do else for if return switch while catch finally throw try "
        "abstract assert boolean byte char class double enum extends false final float implements "
        "import instanceof int interface long native new null package private protected public "
        "record short static super synchronized this throws transient true var void volatile",
};

const Language kotlin_language = {
    .name = "kotlin",
    .endings = WORDS("kt", "kts"),
    .interpreters = WORDS("kotlin"),
    .line_comments = WORDS("//"),
    .block_comments = nesting_block_comments,
    .enum_values = ENUM_VALUES_UNDER_TYPE,
    .prototypes.enders[PROTOTYPE_CLASS] = WORDS("{", "\n"),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", "=", "\n"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("=", "by", "\n"),
    .prototypes.enders[PROTOTYPE_PROPERTY] = WORDS("=", "by", "\n"),
    .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS("=", "\n"),
    .prototypes.enders[PROTOTYPE_TYPE] = WORDS("{", "\n"),
    .prototypes.annotation = "@",
    .highlighting = {"\"'", "", HIGHLIGHT_TRIPLE_QUOTES},
    .keywords =
        "catch finally throw try abstract as break class companion continue data do else enum "
        "false for fun if import in interface internal is null object open override package "
        "private protected return sealed super suspend this true typealias val var when while",
};

const Language lua_language = {
    .name = "lua",
    .endings = WORDS("lua"),
    .interpreters = WORDS("lua", "luajit"),
    .line_comments = WORDS("--"),
    .block_comments = BLOCK_COMMENTS({"--[[", "]]", false}, {"--[=[", "]=]", false},
                                     {"--[==[", "]==]", false}, {"--[===[", "]===]", false}),
    .enum_values = ENUM_VALUES_UNDER_TYPE,
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("\n"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("=", "\n"),
    .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS("=", "\n"),
    .highlighting = {"\"'", "", 0},
    .keywords =
        "and break do else elseif end false for function goto if in local nil not or repeat "
        "return then true until while",
};

const Language makefile_language = {
    .name = "makefile",
    .aliases = WORDS("make"),
    .endings = WORDS("mk", "mak", "make"),
    .file_names = WORDS("Makefile", "GNUmakefile"),
    .interpreters = WORDS("make"),
    .line_comments = WORDS("#"),
    .highlighting = {"", "", HIGHLIGHT_SPACED_COMMENTS},
    .keywords = "define else endef endif export ifdef ifeq ifndef ifneq include override",
};

const Language pascal_language = {
    .name = "pascal",
    .aliases = WORDS("delphi"),
    .endings = WORDS("pas"),
    .line_comments = WORDS("//"),
    .block_comments = BLOCK_COMMENTS({"{", "}", false}, {"(*", "*)", false}),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(";"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "="),
    .prototypes.directives =
        WORDS("abstract", "assembler", "cdecl", "deprecated", "dynamic", "export", "external",
              "far", "forward", "inline", "near", "overload", "override", "pascal", "register",
              "reintroduce", "safecall", "static", "stdcall", "varargs", "virtual"),
    .highlighting = {"'", "", HIGHLIGHT_ANY_CASE | HIGHLIGHT_NO_ESCAPES},
    .keywords =
        "and array begin case class const constructor destructor do else end except finally for "
        "function if implementation interface nil not of or procedure program property record "
        "repeat then to try type unit until uses var while with",
};

const Language perl_language = {
    .name = "perl",
    .endings = WORDS("pl", "pm"),
    .interpreters = WORDS("perl"),
    .line_comments = WORDS("#"),
    .has_pod = true,
    .scopes = SCOPES_FROM_PACKAGES,
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", ";"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "="),
    .highlighting = {"\"'", "", HIGHLIGHT_SPACED_COMMENTS | HIGHLIGHT_REGEXES},
    .keywords =
        "and else elsif eq for foreach if last local my ne next not or our package require return "
        "sub undef unless until use while",
};

const Language php_language = {
    .name = "php",
    .endings = WORDS("inc", "php", "php3", "php4", "phtml"),
    .interpreters = WORDS("php", "php-cgi"),
    .line_comments = WORDS("//", "#"),
    .block_comments = c_block_comments,
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(";", "{"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "="),
    .highlighting = {"\"'", "", 0},
    .keywords =
        "break case continue default do else for if return switch while catch finally throw try "
        "abstract array as class const echo elseif extends false final fn foreach function global "
        "implements instanceof interface match namespace new null private protected public static "
        "trait true use yield",
};

const Language r_language = {
    .name = "r",
    .endings = WORDS("r"),
    .interpreters = WORDS("Rscript"),
    .line_comments = WORDS("#"),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", ";"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("<-", "=", ";", "\n"),
    .highlighting = {"\"'", "", 0},
    .keywords = "FALSE NA NULL TRUE break else for function if in next repeat while",
};

const Language ruby_language = {
    .name = "ruby",
    .endings = WORDS("rb"),
    .file_names = WORDS("Rakefile"),
    .interpreters = WORDS("ruby"),
    .line_comments = WORDS("#"),
    .enum_values = ENUM_VALUES_BESIDE_TYPE,
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(";", "\n"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "\n", "="),
    .prototypes.line_extender = '\\',
    .highlighting = {"\"'", "", HIGHLIGHT_REGEXES},
    .keywords =
        "alias and begin break case class def do else elsif end ensure false for if in module "
        "next nil not or require rescue return self super then true unless until when while yield",
};

const Language shell_language = {
    .name = "shell",
    .aliases = WORDS("sh", "bash"),
    .endings = WORDS("sh", "bash", "ksh", "zsh"),
    .interpreters = WORDS("sh", "ash", "bash", "dash", "ksh", "zsh"),
    .line_comments = WORDS("#"),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", "\n"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("=", ";", "\n"),
    .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS("=", ";", "\n"),
    .prototypes.line_extender = '\\',
    .highlighting = {"\"'", "", HIGHLIGHT_SPACED_COMMENTS},
    .keywords =
        "break case continue do done elif else esac exit export fi for function if in local "
        "readonly return then until while",
};

const Language sql_language = {
    .name = "sql",
    .aliases = WORDS("pl/sql", "plsql"),
    .endings = WORDS("sql"),
    .line_comments = WORDS("--"),
    .block_comments = c_block_comments,
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(",", ";", ")", "as", "is"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(",", ";", ")", ":=", "default"),
    .prototypes.enders[PROTOTYPE_INDEX] = WORDS(",", ";", ")"),
    .prototypes.enders[PROTOTYPE_TRIGGER] = WORDS("begin", "as"),
    .prototypes.parameters = PARAMETERS_BARE,
    .highlighting = {"'", "", HIGHLIGHT_ANY_CASE | HIGHLIGHT_NO_ESCAPES},
    .keywords =
        "alter and as begin by create declare default delete drop else end from function group if "
        "in index insert into is join key not null on or order primary procedure references "
        "return select set table then trigger union update values view when where",
};

const Language swift_language = {
    .name = "swift",
    .endings = WORDS("swift"),
    .interpreters = WORDS("swift"),
    .line_comments = WORDS("//"),
    .block_comments = nesting_block_comments,
    .enum_values = ENUM_VALUES_UNDER_TYPE,
    .prototypes.enders[PROTOTYPE_CLASS] = WORDS("{"),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("{", "\n"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("{", "=", "\n"),
    .prototypes.enders[PROTOTYPE_PROPERTY] = WORDS("{", "=", "\n"),
    .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS("=", "\n"),
    .prototypes.enders[PROTOTYPE_TYPE] = WORDS("{", "\n"),
    .prototypes.annotation = "@",
    .highlighting = {"\"", "", HIGHLIGHT_DIRECTIVES | HIGHLIGHT_TRIPLE_QUOTES},
    .keywords =
        "break case continue default do else for if return switch while as async await catch "
        "class defer enum extension false func guard import in init is let nil override private "
        "protocol public self static struct super throw throws true try typealias var where",
};

const Language systemverilog_language = {
    .name = "systemverilog",
    .aliases = WORDS("sv", "system verilog"),
    .endings = WORDS("sv", "svh"),
    .line_comments = WORDS("//"),
    .block_comments = c_block_comments,
    .enum_values = ENUM_VALUES_BESIDE_TYPE,
    .prototypes.enders[PROTOTYPE_CLASS] = WORDS(";"),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(";"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "="),
    .prototypes.enders[PROTOTYPE_CONSTANT] = WORDS(";", "="),
    .prototypes.enders[PROTOTYPE_TYPE] = WORDS(";"),
    .prototypes.has_lone_quotes = true,
    .highlighting = {"\"", "", 0},
    .keywords =
        "always always_comb always_ff assign begin bit case class else end endcase endclass "
        "endfunction endinterface endmodule endpackage endtask enum extends extern for foreach "
        "function if import initial inout input int interface local logic module new output "
        "package parameter protected rand return static string struct task typedef virtual void "
        "while wire",
};

const Language text_language = {
    .name = "text",
    .family = "",
    .aliases = WORDS("txt", "text file"),
    .endings = WORDS("txt"),
    .enum_values = ENUM_VALUES_BESIDE_TYPE,
};

const Language visualbasic_language = {
    .name = "visualbasic",
    .aliases = WORDS("vb", "visual basic"),
    .endings = WORDS("vb", "vbs", "bas", "cls", "frm"),
    .line_comments = WORDS("'"),
    .enum_values = ENUM_VALUES_UNDER_TYPE,
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS("\n"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS("\n", "="),
    .prototypes.line_extender = '_',
    .highlighting = {"\"", "", HIGHLIGHT_ANY_CASE | HIGHLIGHT_NO_ESCAPES},
    .keywords =
        "and as byref byval case class const dim do each else elseif end false for function if in "
        "loop module new next not nothing or private property public return select sub then true "
        "while with",
};
