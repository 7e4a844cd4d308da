/* What the table `postings` holds: the files worth opening for a question that names no symbol.
 *
 * SET_POSTINGS   (kind and hash, file, 0)
 *
 * A file that has nothing to do with a question can turn up under its key. That costs a look into
 * the file's findings and never changes an answer.
 */
#ifndef XREF_MODEL_POSTINGS_H
#define XREF_MODEL_POSTINGS_H

#include "database/files.h"
#include "model/keys.h"

/* The file has a doc link that is a plural of this identifier, as <shapes> is of `shape`. */
Key posting_singular(Slice identifier);

/* The file has a definition or a reference with this identity. */
Key posting_identity(Slice identity);

/* The file defines a member of the scope with this name. The second covers all such keys. */
Key posting_members(Name scope);
TupleRange all_members_postings(void);

/* Every file has this one. Its detail is a hash of the file's folder, which is far cheaper to look
 * up than the path. */
Key posting_folder(void);

/* The file has a class whose base is written with this last identifier. It counts among the keys
 * for members. */
Key posting_subclasses(Slice identifier);

/* The file has a notice. */
Key posting_notice(void);

/* The file has a diagnostic, or an explicit link that leads nowhere. For the second, the tuple's
 * detail is the reference's key. */
Key posting_problem(void);

/* The files that define a name in which an identifier starts with `prefix`, in any case. */
TupleRange postings_starting(Slice prefix);

/* Appends the postings that follow from one file alone, in no order and with a few repeats. */
void add_postings(Slice path, const Findings *findings, FileId file, Arena *arena,
                  TupleArray *postings);

#endif
