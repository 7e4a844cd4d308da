/* The exit statuses by which xref-clang tells xrefd what went wrong. Any other failure counts as a
 * crash. */
#ifndef XREF_CLANG_SHARED_EXITS_H
#define XREF_CLANG_SHARED_EXITS_H

enum {
    HELPER_USAGE = 2,
    HELPER_REFUSED = 65, /* libclang would not start on the unit */
    HELPER_CRASHED = 70,
    HELPER_CANNOT_WRITE = 74,
    HELPER_CANNOT_START = 127, /* from the dynamic loader */
};

#endif
