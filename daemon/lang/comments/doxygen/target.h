/* Reads the target of a link to C or C++: a name, perhaps with parameters, or a file.
 *
 * Doxygen puts no delimiter after a target, so in "see Pump::drain(int) const, which..." only the
 * syntax of C++ tells where it ends. This reads as much of that syntax as a name can hold. */
#ifndef XREF_LANG_COMMENTS_DOXYGEN_TARGET_H
#define XREF_LANG_COMMENTS_DOXYGEN_TARGET_H

#include "base/name.h"

typedef struct {
    Slice text;       /* all of it; empty if there is no target */
    Slice name;       /* without the parameters */
    Slice parameters; /* from `(` to the end of any qualifiers */
    bool is_file;
    bool is_qualified;
} Target;

/* Reads `name`, `A::b`, `::c`, `A#b`, `a.b`, `a->b`, `~A` or `operator==`, then any `(int) const`.
 * The text must end in a NUL. */
Target target_read(const char *start);

/* Where a link is explicit, it can also be `src/util.h` or a label such as `getting-started`. */
Target target_read_explicit(const char *start);

Name target_name(Arena *arena, const Target *target);

/* Empty for `()`, which stands for any overload. */
Slice target_signature(Arena *arena, const Target *target);

static inline const char *target_end(const Target *target)
{
    return target->text.data + target->text.length;
}

#endif
