/* UTF-8, one character at a time. */
#ifndef XREF_BASE_UNICODE_H
#define XREF_BASE_UNICODE_H

#include "base/buffer.h"

/* The length of the character that `text` starts with, or 0 if that is not valid UTF-8. */
size_t utf8_decode(Slice text, uint32_t *character);

/* How many bytes at the start of `text` are valid UTF-8. */
size_t utf8_valid_length(Slice text);

/* Takes one character off `*text`, which is not empty, and returns it in lower case. An invalid
 * byte stands for itself. */
uint32_t utf8_next_folded(Slice *text);

/* Pasted text brings no-break spaces. Each becomes two spaces, so that no byte moves. Returns
 * `text` itself if it has none, and otherwise a copy with a NUL after it. */
Slice with_plain_spaces(Arena *arena, Slice text);

/* Whether a terminal may act on the character, or reorder the text around it. */
bool is_control_character(uint32_t character);

/* Appends the text with `\xNN` for each byte of such a character, and for each that is not UTF-8.
 */
void append_printable(Buffer *out, Slice text);

/* With its quotes. A byte that is not UTF-8 is kept as a lone surrogate, as Python's os.fsdecode
 * has it, or else becomes U+FFFD. */
void append_json_string(Buffer *out, Slice text, bool keeps_stray_bytes);

#endif
