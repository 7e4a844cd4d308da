/* A seeded property test of libxref, through its public header alone. */
#ifndef XREF_TESTS_LIBRARY_H
#define XREF_TESTS_LIBRARY_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xref.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum { FILE_COUNT = 16 };

extern const char *const file_paths[FILE_COUNT];

static inline XrefSlice text_of(const char *string)
{
    return (XrefSlice){string, strlen(string)};
}

/* Each folds a value into a hash. */
static inline uint64_t with_number(uint64_t hash, uint64_t number)
{
    hash = (hash ^ number) * 0x9e3779b97f4a7c15U;
    return hash ^ hash >> 29;
}

static inline uint64_t with_text(uint64_t hash, XrefSlice text)
{
    for (size_t i = 0; i < text.length; i++)
        hash = with_number(hash, (unsigned char)text.data[i]);
    return with_number(hash, text.length + 256);
}

/* Ends the program on failure. */
void require(XrefStatus status);

/* The index of one of `file_paths`. */
size_t file_number(XrefSlice path);

/* A number below `limit`. It advances `*state`, and the same state gives the same number. */
unsigned random_below(uint64_t *state, unsigned limit);

enum { ITEM_COUNT = 8 };

/* A definition or a reference. Each bit of `tweaks` changes one thing about it. */
typedef struct {
    uint64_t seed;
    uint64_t tweaks;
} ModelItem;

enum { TWEAK_COUNT = 40 };

typedef struct {
    bool exists;
    ModelItem items[ITEM_COUNT];
    unsigned setting; /* it shifts the using-scopes of references, and is no part of the bytes */
    bool has_embeds;  /* and base classes, written types, and comments with links in them */
} ModelFile;

/* Uses every feature of the resolver, with so few names that they all run into one another. */
void add_random_findings(XrefBuilder *builder, size_t number, const ModelFile *file);

/* Replaces or tweaks a few of the file's items. */
void change_items(ModelFile *file, uint64_t *state);

void put_file(XrefUpdate *update, XrefBuilder *builder, size_t number, const ModelFile *file);

/* Lists and acknowledges. It sets the flag of each listed file, by its number. */
void take_list(XrefStore *store, const XrefListRequest *request, bool *is_listed);

/* Whether the stored tables equal ones that are worked out afresh. It prints what differs. */
bool is_sound(XrefStore *store);

/* A hash of all that each file's page shows, from the answers to queries; 0 for a missing file. */
void read_pages(XrefStore *store, const ModelFile *files, unsigned track, uint64_t *pages);

/* Whether every link leads where `explain` says, which weighs all candidates and takes no short
 * cut. */
bool links_agree_with_explanations(XrefStore *store);

/* A hash of the file's bytes. */
uint64_t content_of(const ModelFile *file);

#endif
