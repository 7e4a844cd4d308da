#include "lang/shared/positions.h"

#include "lang/shared/text.h"

XrefSpan span_in_text(LineCounter *counter, Slice part)
{
    const char *at = counter->text + counter->offset;
    if (part.data < at) {
        for (const char *start = line_start(counter->text, part.data); at > start;)
            counter->line -= *--at == '\n';
        counter->column = 1;
    }
    for (const char *found; (found = memchr(at, '\n', (size_t)(part.data - at))); at = found + 1) {
        counter->line++;
        counter->column = 1;
    }
    counter->column += (uint32_t)(part.data - at);
    counter->offset = (size_t)(part.data - counter->text);
    const char *end = memchr(part.data, '\n', part.length);
    size_t length = end ? (size_t)(end - part.data) : part.length;
    return (XrefSpan){counter->line, counter->column, (uint32_t)length};
}

XrefSpan span_in_doc(LineCounter *counter, const Doc *doc, Slice part)
{
    return span_in_text(counter, (Slice){counter->text + doc_offset(doc, part.data), part.length});
}
