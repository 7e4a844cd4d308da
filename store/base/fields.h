/* A key and its value in one call, for maps that go to an XrefWriter. */
#ifndef XREF_BASE_FIELDS_H
#define XREF_BASE_FIELDS_H

#include "base/name.h"

static inline void write_key(XrefWriter *writer, const char *key)
{
    writer->key(writer, slice_of(key));
}

/* Empty text is written as null. */
static inline void write_text_field(XrefWriter *writer, const char *key, Slice text)
{
    write_key(writer, key);
    if (text.length > 0)
        writer->text(writer, text);
    else
        writer->null(writer);
}

static inline void write_number_field(XrefWriter *writer, const char *key, uint64_t number)
{
    write_key(writer, key);
    writer->number(writer, number);
}

static inline void write_boolean_field(XrefWriter *writer, const char *key, bool value)
{
    write_key(writer, key);
    writer->boolean(writer, value);
}

/* As an array of its identifiers. */
static inline void write_name(XrefWriter *writer, Name name)
{
    writer->begin_array(writer, name_count(name));
    Slice identifier;
    while (name_next(&name, &identifier))
        writer->text(writer, identifier);
    writer->end_array(writer);
}

static inline void write_name_field(XrefWriter *writer, const char *key, Name name)
{
    write_key(writer, key);
    write_name(writer, name);
}

#endif
