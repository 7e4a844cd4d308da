#include "lang/code/tcl/commands/builtins.h"

#include <pthread.h>

#include "base/hash.h"
#include "lang/code/tcl/commands/commands.h"
#include "lang/code/tcl/model/links.h"
#include "lang/code/tcl/model/variables.h"

/* The other commands of Tcl 8.6 and 9.0. */
static const char plain_builtins[] =
    "auto_execok auto_import auto_load auto_mkindex auto_qualify auto_reset bgerror break cd clock "
    "close concat continue encoding eof error exec exit fblocked fconfigure flush format "
    "fpclassify glob history join lindex linsert list llength load lrange lremove lrepeat lreplace "
    "lreverse lsearch lseq open pid puts pwd read return seek source split string tell "
    "throw unknown unload update yield zlib";

static const TclBuiltin builtins[] = {
    {"after", .handler = tcl_on_after},
    {"append", .roles = "w"},
    {"apply", .handler = tcl_on_apply},
    {"array", .roles = ">"},
    {"array anymore", .roles = "r"},
    {"array donesearch", .roles = "r"},
    {"array exists", .roles = "r"},
    {"array for", .roles = "Wrs"},
    {"array get", .roles = "r"},
    {"array names", .roles = "r"},
    {"array nextelement", .roles = "r"},
    {"array set", .roles = "w"},
    {"array size", .roles = "r"},
    {"array startsearch", .roles = "r"},
    {"array statistics", .roles = "r"},
    {"array unset", .roles = "r"},
    {"binary", .roles = ">"},
    {"binary scan", .roles = "--w*"},
    {"catch", .roles = "sww"},
    {"chan", .roles = ">"},
    {"chan copy", .handler = tcl_on_script_options},
    {"chan event", .roles = "--g"},
    {"chan gets", .roles = "-w"},
    {"const", .roles = "w"},
    {"coroutine", .roles = "-C"},
    {"dict", .roles = ">"},
    {"dict append", .roles = "w"},
    {"dict filter", .handler = tcl_on_dict_filter},
    {"dict for", .roles = "W-s"},
    {"dict incr", .roles = "w"},
    {"dict lappend", .roles = "w"},
    {"dict map", .roles = "W-s"},
    {"dict set", .roles = "w"},
    {"dict unset", .roles = "w"},
    {"dict update", .handler = tcl_on_dict_update},
    {"dict with", .roles = "r$s"},
    {"eval", .roles = "j"},
    {"expr", .roles = "e*"},
    {"fcopy", .handler = tcl_on_script_options},
    {"file", .roles = ">"},
    {"file lstat", .roles = "-w"},
    {"file stat", .roles = "-w"},
    {"file tempfile", .roles = "w"},
    {"fileevent", .roles = "--g"},
    {"for", .roles = "sess"},
    {"foreach", .handler = tcl_on_foreach},
    {"gets", .roles = "-w"},
    {"global", .handler = tcl_on_global},
    {"if", .handler = tcl_on_if},
    {"incr", .roles = "w"},
    {"info", .roles = ">"},
    {"info args", .roles = "c"},
    {"info body", .roles = "c"},
    {"info default", .roles = "c-w"},
    {"info exists", .roles = "r"},
    {"interp", .roles = ">"},
    {"interp alias", .handler = tcl_on_interp_alias},
    {"interp bgerror", .roles = "-g"},
    {"itcl::body", .handler = tcl_on_itcl_body},
    {"itcl::class", .handler = tcl_on_itcl_class},
    {"itcl::code", .roles = "C"},
    {"itcl::configbody", .handler = tcl_on_itcl_body},
    {"lappend", .roles = "w"},
    {"lassign", .roles = "-w*"},
    {"ledit", .roles = "w"},
    {"lmap", .handler = tcl_on_foreach},
    {"lpop", .roles = "w"},
    {"lset", .roles = "w"},
    {"lsort", .handler = tcl_on_lsort},
    {"namespace", .roles = ">"},
    {"namespace children", .roles = "n"},
    {"namespace code", .handler = tcl_on_namespace_code},
    {"namespace delete", .roles = "n*"},
    {"namespace ensemble", .handler = tcl_on_namespace_ensemble},
    {"namespace eval", .handler = tcl_on_namespace_eval},
    {"namespace exists", .roles = "n"},
    {"namespace export", .handler = tcl_on_namespace_export},
    {"namespace import", .handler = tcl_on_namespace_import},
    {"namespace inscope", .handler = tcl_on_namespace_inscope},
    {"namespace origin", .roles = "c"},
    {"namespace parent", .roles = "n"},
    {"namespace path", .handler = tcl_on_namespace_path},
    {"namespace unknown", .roles = "s"},
    {"namespace upvar", .handler = tcl_on_namespace_upvar},
    {"namespace which", .handler = tcl_on_namespace_which},
    {"oo::abstract", .handler = tcl_on_oo_class},
    {"oo::class", .handler = tcl_on_oo_class},
    {"oo::configurable", .handler = tcl_on_oo_class},
    {"oo::define", .handler = tcl_on_oo_define},
    {"oo::objdefine", .handler = tcl_on_oo_objdefine},
    {"oo::singleton", .handler = tcl_on_oo_class},
    {"package", .roles = ">"},
    {"package ifneeded", "--g", tcl_on_package_require},
    {"package present", .handler = tcl_on_package_require},
    {"package provide", .handler = tcl_on_package_provide},
    {"package require", .handler = tcl_on_package_require},
    {"parray", .roles = "r"},
    {"proc", .handler = tcl_on_proc},
    {"regexp", .handler = tcl_on_regexp},
    {"regsub", .handler = tcl_on_regexp},
    {"rename", .handler = tcl_on_rename},
    {"scan", .roles = "--w*"},
    {"set", .handler = tcl_on_set},
    {"snit::method", .handler = tcl_on_snit_method},
    {"snit::type", .handler = tcl_on_snit_type},
    {"snit::typemethod", .handler = tcl_on_snit_method},
    {"snit::widget", .handler = tcl_on_snit_type},
    {"snit::widgetadaptor", .handler = tcl_on_snit_type},
    {"socket", .handler = tcl_on_script_options},
    {"subst", .handler = tcl_on_subst},
    {"switch", .handler = tcl_on_switch},
    {"tailcall", .roles = "C"},
    {"time", .roles = "s"},
    {"timerate", .roles = "s"},
    {"trace", .roles = ">"},
    {"trace add", .handler = tcl_on_trace_add},
    {"trace remove", .handler = tcl_on_trace_add},
    {"trace variable", .roles = "r-s"},
    {"trace vdelete", .roles = "r-s"},
    {"try", .handler = tcl_on_try},
    {"unset", .handler = tcl_on_unset},
    {"uplevel", .handler = tcl_on_uplevel},
    {"upvar", .handler = tcl_on_upvar},
    {"variable", .handler = tcl_on_variable},
    {"vwait", .handler = tcl_on_vwait},
    {"while", .roles = "es"},
    {"yieldto", .roles = "C"},
};

/* Every command is looked up, so the table is hashed, once for all threads. */
enum { SLOT_COUNT = 1024 };

typedef struct {
    Slice name;
    const TclBuiltin *builtin;
} Slot;

static Slot slots[SLOT_COUNT];

static Slot *slot_for(Slice name)
{
    size_t index = hash_bytes(name) % SLOT_COUNT;
    while (slots[index].builtin && !slice_equal(slots[index].name, name))
        index = (index + 1) % SLOT_COUNT;
    return &slots[index];
}

static void fill_slots(void)
{
    static const TclBuiltin plain = {0};
    Slice name;
    for (Slice rest = slice_of(plain_builtins); slice_next(&rest, ' ', &name);)
        *slot_for(name) = (Slot){name, &plain};
    for (size_t i = 0; i < COUNT_OF(builtins); i++) {
        name = slice_of(builtins[i].name);
        *slot_for(name) = (Slot){name, &builtins[i]};
    }
}

const TclBuiltin *tcl_find_builtin(Slice name)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_slots);
    return slot_for(name)->builtin;
}

static void walk_subcommand(TclWalker *walker, const TclBuiltin *builtin, TclCall call)
{
    walker->key.length = 0;
    buffer_append_string(&walker->key, builtin->name);
    buffer_append_byte(&walker->key, ' ');
    buffer_append(&walker->key, call.words[0].text);
    const TclBuiltin *subcommand = tcl_find_builtin(buffer_slice(&walker->key));
    if (subcommand)
        tcl_walk_builtin(walker, subcommand, call);
}

/* The argument is the first of `rest`. */
static void walk_argument(TclWalker *walker, char role, TclCall rest)
{
    const Word *word = &rest.words[0];
    switch (role) {
    case 'r':
        tcl_read_variable(walker, word);
        break;
    case 'w':
        tcl_write_variable(walker, word);
        break;
    case 'W':
        tcl_write_variables(walker, word);
        break;
    case 's':
        tcl_walk_script(walker, word);
        break;
    case 'g':
        tcl_walk_script_in(walker, tcl_context_at(walker, walker->global), word);
        break;
    case 'j':
        tcl_walk_joined(walker, walker->context, rest);
        break;
    case 'C':
        tcl_walk_call(walker, rest);
        break;
    case 'e':
        tcl_walk_expression(walker, word);
        break;
    case 'c':
        tcl_link_command(walker, word, XREF_USE);
        break;
    case 'n':
        tcl_link_namespace(walker, word);
        break;
    default:
        break;
    }
}

void tcl_walk_builtin(TclWalker *walker, const TclBuiltin *builtin, TclCall call)
{
    if (builtin->handler)
        builtin->handler(walker, call);
    const char *role = builtin->roles ? builtin->roles : "";
    /* After {*}, there is no telling which argument a word is. */
    for (size_t i = 1; *role && i < call.count && !call.words[i].is_expanded; i++) {
        if (*role == '$') {
            i = call.count - 1;
            role++;
        }
        if (*role == '>')
            walk_subcommand(walker, builtin, tcl_call_from(call, i));
        else
            walk_argument(walker, *role, tcl_call_from(call, i));
        role += role[1] != '*';
    }
}
