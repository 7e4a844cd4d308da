#include "lang/comments/doxygen/signature.h"

#include "lang/shared/text.h"

typedef struct {
    Buffer *signature;
    Slice rest;
    size_t type_start; /* where the type being read begins in the signature */
    unsigned depth;
    bool has_type; /* so that another name is the parameter's own */
    bool is_const; /* the type is, and nothing has pointed to it yet */
} Normaliser;

bool is_type_keyword(Slice word)
{
    return word_is_among(word, "int char void bool long short unsigned signed float double auto");
}

static char last_byte(const Buffer *signature)
{
    return (char)(signature->length > 0 ? signature->data[signature->length - 1] : '\0');
}

static void append_word(Buffer *signature, Slice word)
{
    if (is_word_byte(last_byte(signature)))
        buffer_append_byte(signature, ' ');
    buffer_append(signature, word);
}

/* Puts `const` before the type, on whichever side it was written. */
static void settle_const(Normaliser *normaliser)
{
    Buffer *signature = normaliser->signature;
    Slice word = SLICE("const ");
    if (normaliser->is_const && normaliser->type_start <= signature->length &&
        buffer_reserve(signature, word.length)) {
        char *type = signature->data + normaliser->type_start;
        memmove(type + word.length, type, signature->length - normaliser->type_start);
        memcpy(type, word.data, word.length);
        signature->length += word.length;
    }
    normaliser->is_const = false;
}

static void read_word(Normaliser *normaliser)
{
    Slice word = word_at(normaliser->rest);
    Buffer *signature = normaliser->signature;
    normaliser->rest = slice_trim(slice_from(normaliser->rest, word.length));
    char last = last_byte(signature);
    if (normaliser->depth == 0) {
        append_word(signature, word);
    } else if (slice_is(word, "const")) {
        normaliser->is_const = last != '*';
    } else if (word_is_among(word, "struct class enum union typename register volatile")) {
        return;
    } else if (!normaliser->has_type || is_type_keyword(word) || is_digit(word.data[0]) ||
               last == ':' || last == '[' || slice_starts_with(normaliser->rest, SLICE("::"))) {
        append_word(signature, word);
        normaliser->has_type = true;
    }
}

static void skip_default_value(Normaliser *normaliser)
{
    size_t at = 0;
    for (unsigned depth = 0; at < normaliser->rest.length; at++) {
        char byte = normaliser->rest.data[at];
        if (depth == 0 && (byte == ',' || byte == ')'))
            break;
        if (byte == '"' || byte == '\'') {
            while (++at < normaliser->rest.length && normaliser->rest.data[at] != byte)
                at += normaliser->rest.data[at] == '\\';
        } else if (byte == '(' || byte == '{' ||
                   (byte == '<' && at > 0 && is_letter(normaliser->rest.data[at - 1]) &&
                    slice_contains(slice_from(normaliser->rest, at), '>'))) {
            depth++;
        } else if (depth > 0 && (byte == ')' || byte == '}' || byte == '>')) {
            depth--;
        }
    }
    normaliser->rest = slice_from(normaliser->rest, at);
}

static void read_punctuation(Normaliser *normaliser)
{
    char byte = normaliser->rest.data[0];
    normaliser->rest = slice_trim(slice_from(normaliser->rest, 1));
    if (byte == '=') {
        skip_default_value(normaliser);
        return;
    }
    /* A const parameter is no part of the function's type; a pointer to const is. */
    if (normaliser->depth > 1 || (byte != ',' && byte != ')' && byte != '<' && byte != ':'))
        settle_const(normaliser);
    buffer_append_byte(normaliser->signature, byte);
    bool starts_type = byte == ',' || byte == '(' || byte == '<';
    if (byte == '(' && (slice_starts_with(normaliser->rest, SLICE("*")) ||
                        slice_starts_with(normaliser->rest, SLICE("&"))))
        starts_type = false;
    if (starts_type) {
        normaliser->type_start = normaliser->signature->length;
        normaliser->has_type = normaliser->is_const = false;
    }
    normaliser->depth += byte == '(' || byte == '<';
}

static void read_list(Normaliser *normaliser)
{
    enum { DEEPEST = 16 };
    Normaliser outer[DEEPEST];
    while (normaliser->rest.length > 0) {
        char byte = normaliser->rest.data[0];
        if (is_word_byte(byte)) {
            read_word(normaliser);
            continue;
        }
        if ((byte == '(' || byte == '<') && normaliser->depth < DEEPEST) {
            outer[normaliser->depth] = *normaliser;
            normaliser->is_const = false;
        }
        read_punctuation(normaliser);
        if ((byte == ')' || byte == '>') && normaliser->depth > 0 &&
            --normaliser->depth < DEEPEST) {
            normaliser->type_start = outer[normaliser->depth].type_start;
            normaliser->is_const = outer[normaliser->depth].is_const;
            normaliser->has_type = true;
        }
    }
}

void signature_normalise(Slice written, Buffer *signature)
{
    size_t start = signature->length;
    Normaliser normaliser = {.signature = signature,
                             .rest = slice_trim(slice_head(written, MAX_SIGNATURE))};
    read_list(&normaliser);
    Slice empty_list = SLICE("(void)");
    if (slice_starts_with(slice_from(buffer_slice(signature), start), empty_list)) {
        char *list = signature->data + start;
        signature->length -= strlen("void");
        memmove(list + 1, list + empty_list.length - 1, signature->length - start - 1);
    }
}
