/* Takes the type of a variable, or of a function's result, out of its prototype. */
#ifndef XREF_DESCRIBE_WRITTEN_TYPES_H
#define XREF_DESCRIBE_WRITTEN_TYPES_H

#include "base/slice.h"

/* For C and IDL: "const Pump *" from "static const Pump *Plant::spare()". Empty if none is written,
 * or if it surrounds the name, as that of an array does. */
Slice type_before_name(Slice prototype, Slice identifier);

/* For the rest: "Pump" from "spare: Pump = None" or "fn spare() -> Pump". */
Slice type_after_name(Slice prototype, Slice identifier);

/* Where `word` stands as a whole word in `text`, or NULL. */
const char *find_word(Slice text, Slice word);

#endif
