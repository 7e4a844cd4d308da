#include "output/fields.h"

/* The loop is unrolled so that each key is a constant, since `links` passes millions here. */
static void take_key(XrefWriter *writer, Slice key)
{
    const Slice keys[FIELD_OTHER] = {
        [FIELD_FILE] = SLICE("file"),           [FIELD_LINE] = SLICE("line"),
        [FIELD_COLUMN] = SLICE("col"),          [FIELD_SYMBOL] = SLICE("symbol"),
        [FIELD_KIND] = SLICE("kind"),           [FIELD_SUMMARY] = SLICE("summary"),
        [FIELD_TYPE] = SLICE("type"),           [FIELD_TEXT] = SLICE("text"),
        [FIELD_TARGET] = SLICE("target"),       [FIELD_ENCLOSING] = SLICE("enclosing"),
        [FIELD_AMBIGUOUS] = SLICE("ambiguous"), [FIELD_DECLARATION] = SLICE("declaration"),
        [FIELD_DEPTH] = SLICE("depth"),         [FIELD_ORIGIN] = SLICE("origin"),
    };
    Fields *fields = (Fields *)writer;
    fields->current = &fields->own[FIELD_OTHER];
#pragma GCC unroll 16
    for (size_t i = 0; i < FIELD_OTHER; i++) {
        if (slice_equal(keys[i], key) && fields->map) {
            fields->current = &fields->map[i];
            return;
        }
    }
}

static void take_text(XrefWriter *writer, Slice text)
{
    ((Fields *)writer)->current->text = text;
}

static void take_number(XrefWriter *writer, uint64_t number)
{
    ((Fields *)writer)->current->number = (uint32_t)number;
}

static void take_boolean(XrefWriter *writer, bool value)
{
    take_number(writer, value);
}

static void enter_map(XrefWriter *writer, size_t count)
{
    Fields *fields = (Fields *)writer;
    if (fields->current) {
        take_boolean(writer, count > 0);
        fields->map = fields->current == &fields->own[FIELD_OTHER] ? NULL : fields->target;
    }
}

static void leave_map(XrefWriter *writer)
{
    ((Fields *)writer)->map = ((Fields *)writer)->own;
}

static void enter_array(XrefWriter *writer, size_t count)
{
    take_number(writer, count);
}

static void ignore(XrefWriter *writer)
{
    (void)writer;
}

void fields_start(Fields *fields)
{
    *fields = (Fields){{enter_map, take_key, leave_map, enter_array, ignore, take_text, take_number,
                        take_boolean, ignore},
                       .map = fields->own};
}
