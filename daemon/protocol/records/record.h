/* Reads and writes *analysis records*, the format in which Searchfox's compiler plugins report the
 * names in a file. Each is one line of JSON, of one of three types.
 *
 * A *source* record says how to show a name. A *target* record says that a symbol is defined,
 * declared or used at a position. A *structured* record describes a class or a method: its bases,
 * fields, sizes and overrides. Each names its symbol twice: `pretty` is for people, as
 * `Shape::area`, and `sym` is the *raw symbol*, as `_ZN5Shape4areaEv`. docs/searchfox.md has the
 * details. */
#ifndef XREF_PROTOCOL_RECORDS_RECORD_H
#define XREF_PROTOCOL_RECORDS_RECORD_H

#include "base/array.h"
#include "base/name.h"
#include "protocol/records/json.h"

typedef enum { RECORD_SOURCE, RECORD_TARGET, RECORD_STRUCTURED } RecordType;

/* Lines count from 1 and columns from 0. The end is the start if the record gives none. */
typedef struct {
    uint32_t line;
    uint32_t start;
    uint32_t end;
} Location;

typedef struct {
    RecordType type;
    Location at;
    uint32_t platform; /* its index among the platforms that are merged */
    bool no_crossref;
    Slice sym; /* a source can have several, with commas between them */
    Slice pretty;
    Slice kind; /* for a source, its `syntax` */
    Slice context;
    Slice contextsym;
    Slice peek_range;
    Slice nesting_range;
    Slice type_name; /* its `type` */
    Slice typesym;
    Slice rest; /* all other members, as a JSON object in key order, or nothing */
} Record;

typedef ARRAY(Record *) RecordArray;

/* Appends a copy of the record, and returns the copy. NULL if there is no memory. */
Record *records_add(Arena *arena, RecordArray *records, Record record);

/* Returns NULL, or why the line is no record. The record borrows from the line. */
const char *record_parse(Arena *arena, Slice line, Record *record);

/* Reads the members of a JSON object over those that the record has. False if it is malformed. */
bool record_read_members(Arena *arena, Slice object, Record *record);

typedef struct {
    size_t count;
    struct {
        size_t number;
        const char *cause;
    } first[5];
} BadLines;

/* Appends the records of a whole file, and returns what it skipped. */
BadLines records_parse(Arena *arena, Slice text, uint32_t platform, RecordArray *records);

/* Appends the record as a line. */
void record_write(Buffer *out, const Record *record);

/* Appends all its members but the location and the type, to an object that is open. */
void record_write_members(Buffer *out, const Record *record);

/* The JSON object by which one record mentions another symbol. Empty fields are left out. */
Slice record_mention(Arena *arena, Slice kind, Slice pretty, Slice sym);

/* Reads "LINE:COL-LINE:COL". */
bool range_parse(Slice text, Location *first, Location *last);

/* What a target does, whichever of Searchfox's words its kind is. */
typedef enum { ROLE_ASSIGNMENT, ROLE_DECLARATION, ROLE_DEFINITION, ROLE_IDL, ROLE_USE } Role;
Role role_of(const Record *target);

/* The key of the detail that holds a definition's structured record, as JSON. */
#define STRUCTURED_DETAIL "structured"

/* Whether a structured record describes an IPC or IDL message. Its `srcsym` is then the method that
 * sends it, and its `targetsym` the one that receives it. */
static inline bool is_ipc_message(Slice kind, Slice members)
{
    return slice_is(kind, "ipc") || slice_is(json_field(members, "implKind"), "\"idl\"");
}

/* Takes the first identifier off a pretty name, splitting at `:` and `.` outside of brackets and
 * operators. Returns false when none is left. */
bool pretty_next(Slice *rest, Slice *identifier);
Slice pretty_last(Slice pretty);
Name pretty_name(Arena *arena, Slice pretty);

/* Appends text to a raw symbol. Any byte but a letter, a digit, `_` or one of `kept` is written as
 * `@XX`. */
void symbol_append(Buffer *out, Slice text, const char *kept);

#endif
