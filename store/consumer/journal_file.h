/* The files in which consumers' journals (consumer/journal.h) are kept.
 *
 * A journal is needed when the index is damaged, and whatever did that may have hit the journal
 * too. So it is a series of records that each stand alone:
 *
 *   a NUL, a letter for the kind, the content as a text, and a hash of all that (base/codec.h)
 *
 * A reader that meets a bad record looks for the next good one, and so loses only what is damaged.
 * The header is there twice, before and after the records that the file was first written with, so
 * that one damaged spot cannot cost the consumer its name.
 *
 * The file is consumers/HASH in the index folder, where HASH is that of the consumer's name.
 */
#ifndef XREF_CONSUMER_JOURNAL_FILE_H
#define XREF_CONSUMER_JOURNAL_FILE_H

#include "base/map.h"
#include "consumer/consumer.h"

typedef enum {
    RECORD_HEADER = 'H',  /* the consumer's name and settings, and the index that wrote them */
    RECORD_PAGE = 'P',    /* the consumer may hold a page for this path */
    RECORD_REMOVAL = 'R', /* it has acknowledged the removal of this path */
} JournalRecordKind;

/* Each appends one record. `instance` is that of the index (database/meta.h). */
void journal_encode_header(Buffer *out, const Consumer *consumer, uint64_t instance);
void journal_encode_path(Buffer *out, JournalRecordKind kind, Slice path);

typedef struct {
    const char *folder;
    const char *path;
} JournalFile;

typedef ARRAY(JournalFile) JournalFileArray;

/* Names a consumer's file, which need not exist. It refuses links, as base/private.h does. */
XrefStatus journal_file_of(const XrefStore *store, Arena *arena, Slice name, JournalFile *file);

/* All that exist, in no particular order. */
XrefStatus journal_files_all(const XrefStore *store, Arena *arena, JournalFileArray *files);

/* Whether it has this size and starts with this header. Nothing more of it is read. */
bool journal_file_matches(JournalFile file, Arena *scratch, uint64_t size, Slice header);

/* When one of these succeeds, the change is on the disk. A replacement is whole or not at all. */
XrefStatus journal_file_append(JournalFile file, Slice records);
XrefStatus journal_file_replace(JournalFile file, Arena *scratch, Slice records);
XrefStatus journal_file_delete(JournalFile file);

/* What a journal's sound records add up to. */
typedef struct {
    Consumer consumer; /* just its name and settings; the name is empty if no header is left */
    Map pages;         /* by path; the number is 1 if the consumer may still hold the page */
    bool is_damaged;
} JournalContents;

/* A file that cannot be read counts as wholly damaged, so this fails only for lack of memory. */
XrefStatus journal_file_read(JournalFile file, Arena *arena, JournalContents *contents);

#endif
