/* Works out a type's memory layout (fields, holes and padding) from its structured record, which
 * holds the offsets that a compiler reported. The `layout` command and the site both show it as a
 * table, with the platforms side by side. */
#ifndef XREF_OUTPUT_LAYOUT_H
#define XREF_OUTPUT_LAYOUT_H

#include "base/array.h"

typedef struct {
    Slice name; /* for a gap, what it is: "hole", "padding", "bases" or "vtable" */
    Slice type;
    uint64_t offset; /* both in bits */
    uint64_t size;
    bool is_bit_field;
    bool is_gap;
} LayoutPart;

typedef struct {
    SliceArray platforms; /* none if all agree */
    uint64_t size;        /* in bytes */
    ARRAY(LayoutPart) parts;
} Layout;

typedef ARRAY(Layout) LayoutArray;

/* The symbol's structured record, as JSON, or nothing. It borrows from the symbol. */
Slice structured_record(const XrefSymbol *symbol);

/* One layout for each group of platforms that agree, the record's own first. There are none unless
 * the symbol is a type whose size is known. */
LayoutArray layouts_of(Arena *arena, const XrefSymbol *symbol);

/* Layouts side by side. Each row has a name, a type, and an offset and a size for each layout. The
 * last row is the total. */
typedef struct {
    Slice *cells;
    bool is_gap;
} LayoutRow;

typedef struct {
    size_t column_count;
    SliceArray titles; /* of each layout, naming its platforms */
    ARRAY(LayoutRow) rows;
} LayoutTable;

enum { LAYOUT_TEXT_COLUMNS = 2 };

LayoutTable layout_table(Arena *arena, const LayoutArray *layouts);

#endif
