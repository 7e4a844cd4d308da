#include "describe/highlight_rules.h"

#define FLOW "break case continue default do else for if return switch while "
#define EXCEPTIONS "catch finally throw try "
#define JAVASCRIPT                                                                                 \
    FLOW EXCEPTIONS "as async await class const debugger delete export extends false from "        \
                    "function import in instanceof let new null of static super this true typeof " \
                    "undefined var void with yield "

static const Syntax syntaxes[] = {
    {"actionscript", "\"'", "", SYNTAX_REGEXES,
     JAVASCRIPT "implements interface internal override package private protected public"},
    {"ada", "\"", "", SYNTAX_ANY_CASE | SYNTAX_NO_ESCAPES,
     "and array begin body case constant declare else elsif end exception for function generic if "
     "in is loop new not null of or out package private procedure raise range record return "
     "subtype then type use when while with"},
    {"c", "\"'", "", SYNTAX_DIRECTIVES | SYNTAX_RAW_STRINGS,
     FLOW "NULL _Alignas _Atomic _Bool _Generic _Noreturn _Static_assert _Thread_local alignas "
          "alignof asm auto bool catch char class co_await co_return co_yield concept const "
          "const_cast consteval constexpr constinit decltype delete double dynamic_cast enum "
          "explicit extern false final float friend goto inline int long mutable namespace new "
          "noexcept nullptr operator override private protected public register reinterpret_cast "
          "requires restrict short signed sizeof static static_assert static_cast struct template "
          "this thread_local throw true try typedef typeid typename typeof union unsigned using "
          "virtual void volatile"},
    {"cmake", "", "\"", SYNTAX_ANY_CASE,
     "else elseif endforeach endfunction endif endmacro endwhile foreach function if include "
     "macro option return set while"},
    {"csharp", "\"'", "", SYNTAX_DIRECTIVES | SYNTAX_TRIPLE_QUOTES,
     FLOW EXCEPTIONS "abstract as async await base bool byte char class const decimal delegate "
                     "double enum event false float foreach get in int interface internal is lock "
                     "long namespace new null object operator out override params partial private "
                     "protected public readonly record ref sealed set short static string struct "
                     "this true typeof uint ulong using var virtual void where yield"},
    {"fortran", "\"'", "", SYNTAX_ANY_CASE | SYNTAX_NO_ESCAPES,
     "allocate call case character contains do else end function if implicit integer intent "
     "interface logical module none parameter program real return select subroutine then type use"},
    {"go", "\"'", "`", 0,
     FLOW "bool byte chan const defer error fallthrough false func go goto import int interface "
          "map nil package range select string struct true type var"},
    {"java", "\"'", "", SYNTAX_TRIPLE_QUOTES,
     FLOW EXCEPTIONS "abstract assert boolean byte char class double enum extends false final "
                     "float implements import instanceof int interface long native new null "
                     "package private protected public record short static super synchronized "
                     "this throws transient true var void volatile"},
    {"javascript", "\"'", "`", SYNTAX_REGEXES, JAVASCRIPT},
    {"kotlin", "\"'", "", SYNTAX_TRIPLE_QUOTES,
     EXCEPTIONS "abstract as break class companion continue data do else enum false for fun if "
                "import in interface internal is null object open override package private "
                "protected return sealed super suspend this true typealias val var when while"},
    {"lua", "\"'", "", 0,
     "and break do else elseif end false for function goto if in local nil not or repeat return "
     "then true until while"},
    {"makefile", "", "", SYNTAX_SPACED_COMMENTS,
     "define else endef endif export ifdef ifeq ifndef ifneq include override"},
    {"pascal", "'", "", SYNTAX_ANY_CASE | SYNTAX_NO_ESCAPES,
     "and array begin case class const constructor destructor do else end except finally for "
     "function if implementation interface nil not of or procedure program property record repeat "
     "then to try type unit until uses var while with"},
    {"perl", "\"'", "", SYNTAX_SPACED_COMMENTS | SYNTAX_REGEXES,
     "and else elsif eq for foreach if last local my ne next not or our package require return "
     "sub undef unless until use while"},
    {"php", "\"'", "", 0,
     FLOW EXCEPTIONS "abstract array as class const echo elseif extends false final fn foreach "
                     "function global implements instanceof interface match namespace new null "
                     "private protected public static trait true use yield"},
    {"python", "\"'", "", SYNTAX_TRIPLE_QUOTES,
     "False None True and as assert async await break class continue def del elif else except "
     "finally for from global if import in is lambda nonlocal not or pass raise return try while "
     "with yield"},
    {"r", "\"'", "", 0, "FALSE NA NULL TRUE break else for function if in next repeat while"},
    {"ruby", "\"'", "", SYNTAX_REGEXES,
     "alias and begin break case class def do else elsif end ensure false for if in module next "
     "nil not or require rescue return self super then true unless until when while yield"},
    {"rust", "'", "\"", SYNTAX_RAW_STRINGS,
     "Self as async await bool break char const continue crate dyn else enum extern f32 f64 false "
     "fn for i128 i16 i32 i64 i8 if impl in isize let loop macro_rules match mod move mut pub ref "
     "return self static str struct super trait true type u128 u16 u32 u64 u8 union unsafe use "
     "usize where while"},
    {"shell", "\"'", "", SYNTAX_SPACED_COMMENTS,
     "break case continue do done elif else esac exit export fi for function if in local readonly "
     "return then until while"},
    {"sql", "'", "", SYNTAX_ANY_CASE | SYNTAX_NO_ESCAPES,
     "alter and as begin by create declare default delete drop else end from function group if in "
     "index insert into is join key not null on or order primary procedure references return "
     "select set table then trigger union update values view when where"},
    {"swift", "\"", "", SYNTAX_DIRECTIVES | SYNTAX_TRIPLE_QUOTES,
     FLOW "as async await catch class defer enum extension false func guard import in init is let "
          "nil override private protocol public self static struct super throw throws true try "
          "typealias var where"},
    {"tcl", "\"", "", SYNTAX_SPACED_COMMENTS,
     "break catch constructor continue destructor else elseif error expr for foreach global if "
     "incr method namespace package proc return set source switch try uplevel upvar variable "
     "while"},
    {"typescript", "\"'", "`", SYNTAX_REGEXES,
     JAVASCRIPT "abstract any boolean declare enum implements infer interface keyof namespace "
                "never number private protected public readonly satisfies string type unknown"},
    {"visualbasic", "\"", "", SYNTAX_ANY_CASE | SYNTAX_NO_ESCAPES,
     "and as byref byval case class const dim do each else elseif end false for function if in "
     "loop module new next not nothing or private property public return select sub then true "
     "while with"},
};

const Syntax *syntax_of(const Language *language)
{
    static const Syntax plain = {"", "\"", "", 0, ""};
    for (size_t i = 0; i < COUNT_OF(syntaxes); i++) {
        if (strcmp(syntaxes[i].language, language->name) == 0)
            return &syntaxes[i];
    }
    return &plain;
}
