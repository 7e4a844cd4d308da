/* xref-clang: writes the analysis records of one translation unit. Only xrefd runs it, in the root
 * of the tree and with flags that it has vetted. */
#include <limits.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"
#include "base/hash.h"
#include "base/path.h"
#include "clang/helper/unit.h"
#include "clang/shared/exits.h"

enum { ARGUMENT_FOLDER = 1, ARGUMENT_MANIFEST, ARGUMENT_DIRECTORY, ARGUMENT_FILE, ARGUMENT_FLAGS };
enum { MOST_SECONDS = 600 };

static void find_include_folders(Unit *unit, char **flags)
{
    static const char *const options[] = {"-I", "-isystem", "-iquote", "-idirafter"};
    for (; *flags; flags++) {
        for (size_t i = 0; i < COUNT_OF(options); i++) {
            if (!slice_starts_with(slice_of(*flags), slice_of(options[i])))
                continue;
            Slice folder = input_path(unit, slice_of(*flags + strlen(options[i])));
            ARRAY_PUSH(&unit->arena, &unit->include_folders,
                       path_is_absolute(folder) ? folder
                                                : path_join(&unit->arena, unit->root, folder));
        }
    }
}

static enum CXErrorCode parse(Unit *unit, char **arguments)
{
    ARRAY(const char *) flags = {0};
    for (char **flag = arguments + ARGUMENT_FLAGS; *flag; flag++)
        ARRAY_PUSH(&unit->arena, &flags, *flag);
    static const char *const own[] = {"-w", "-ferror-limit=0", "-fno-spell-checking"};
    for (size_t i = 0; i < COUNT_OF(own); i++)
        ARRAY_PUSH(&unit->arena, &flags, own[i]);
    return clang_parseTranslationUnit2(
        clang_createIndex(0, 0), arguments[ARGUMENT_FILE], flags.items, (int)flags.count, NULL, 0,
        CXTranslationUnit_DetailedPreprocessingRecord, &unit->translation);
}

/* Returns whether the compiler gave up, which leaves too little to replace the scanner with. */
static bool note_errors(Unit *unit, Manifest *manifest)
{
    enum CXDiagnosticSeverity worst = CXDiagnostic_Warning;
    for (unsigned i = 0, count = clang_getNumDiagnostics(unit->translation); i < count; i++) {
        CXDiagnostic diagnostic = clang_getDiagnostic(unit->translation, i);
        if (clang_getDiagnosticSeverity(diagnostic) > worst) {
            worst = clang_getDiagnosticSeverity(diagnostic);
            Place place = place_of(unit, clang_getDiagnosticLocation(diagnostic));
            Slice where = place.file ? arena_format(&unit->arena,
                                                    "%.*s:%u: ", SLICE_ARGUMENTS(place.file->path),
                                                    place.at.line)
                                     : EMPTY_SLICE;
            manifest->notice = arena_format(
                &unit->arena, "%s: %s%s",
                worst == CXDiagnostic_Fatal ? "clang gave up, so the scanner reads it"
                                            : "clang found errors, so links may be missing",
                where.data,
                take_string(&unit->arena, clang_getDiagnosticSpelling(diagnostic)).data);
        }
        clang_disposeDiagnostic(diagnostic);
    }
    return worst == CXDiagnostic_Fatal;
}

static void note_file(CXFile file, CXSourceLocation *stack, unsigned depth, CXClientData unit)
{
    (void)stack;
    (void)depth;
    unit_file(unit, file);
}

static XrefStatus add_inputs(Unit *unit, const char *folder, bool has_records, Manifest *manifest)
{
    Arena *arena = &unit->arena;
    TRY(arena_status(arena));
    for (size_t i = 0; i < unit->files.entries.count; i++) {
        const UnitFile *file = unit->files.entries.items[i].pointer;
        UnitInput input = {file->path, .content = hash_bytes(file->text)};
        if (has_records && file->is_in_tree) {
            Slice records = buffer_slice(&file->records);
            input.pass = hash_bytes(records);
            TRY(replace_file(arena, stored_path(arena, folder, input.pass, PASS_ENDING).data,
                             records));
        }
        ARRAY_PUSH(arena, &manifest->inputs, input);
    }
    for (size_t i = 0; i < unit->absent.entries.count; i++) {
        const MapEntry *entry = &unit->absent.entries.items[i];
        if (entry->number)
            ARRAY_PUSH(arena, &manifest->inputs, (UnitInput){.path = input_path(unit, entry->key)});
    }
    return XREF_OK;
}

static XrefStatus analyse(Unit *unit, char **arguments)
{
    Manifest manifest = {0};
    CXTargetInfo target = clang_getTranslationUnitTargetInfo(unit->translation);
    unit->pointer_size = clang_TargetInfo_getPointerWidth(target) / CHAR_BIT;
    clang_TargetInfo_dispose(target);
    unit_file(unit, clang_getFile(unit->translation, arguments[ARGUMENT_FILE]));
    clang_getInclusions(unit->translation, note_file, unit);
    find_include_folders(unit, arguments + ARGUMENT_FLAGS);
    bool has_given_up = note_errors(unit, &manifest);
    walk_unit(unit);
    TRY(add_inputs(unit, arguments[ARGUMENT_FOLDER], !has_given_up, &manifest));
    return replace_file(&unit->arena, arguments[ARGUMENT_MANIFEST],
                        manifest_encode(&unit->arena, &manifest));
}

static int run(char **arguments)
{
    Unit unit = {0};
    unit.files = unit.absent = unit.symbols = map_on(&unit.arena);
    char root[PATH_MAX];
    if (!getcwd(root, sizeof root))
        return HELPER_CANNOT_WRITE;
    unit.root = slice_of(root);
    enum CXErrorCode error =
        chdir(arguments[ARGUMENT_DIRECTORY]) == 0 ? parse(&unit, arguments) : CXError_Failure;
    if (error != CXError_Success)
        return error == CXError_Crashed ? HELPER_CRASHED : HELPER_REFUSED;
    return analyse(&unit, arguments) == XREF_OK ? EXIT_SUCCESS : HELPER_CANNOT_WRITE;
}

int main(int count, char **arguments)
{
    if (count < ARGUMENT_FLAGS || arguments[ARGUMENT_FOLDER][0] != '/') {
        print_message("xref-clang: xrefd runs this program; see [clang] in the manual");
        return HELPER_USAGE;
    }
    /* It does not outlast the daemon, hang for ever, or leave a core file in the tree. */
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    alarm(MOST_SECONDS);
    _exit(run(arguments)); /* taking the syntax tree apart would only cost time */
}
