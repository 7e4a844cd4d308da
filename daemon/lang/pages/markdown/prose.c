#include "lang/pages/markdown/prose.h"

#include <md4c.h>

typedef struct {
    Slice text;
    uint8_t *classes;
    bool in_code_block;
    unsigned link_depth;
} Classifier;

static int enter_block(MD_BLOCKTYPE type, void *detail, void *context)
{
    (void)detail;
    ((Classifier *)context)->in_code_block = type == MD_BLOCK_CODE;
    return 0;
}

static int leave_block(MD_BLOCKTYPE type, void *detail, void *context)
{
    (void)type;
    (void)detail;
    ((Classifier *)context)->in_code_block = false;
    return 0;
}

static int enter_span(MD_SPANTYPE type, void *detail, void *context)
{
    (void)detail;
    ((Classifier *)context)->link_depth += type == MD_SPAN_A || type == MD_SPAN_IMG;
    return 0;
}

static int leave_span(MD_SPANTYPE type, void *detail, void *context)
{
    (void)detail;
    Classifier *classifier = context;
    classifier->link_depth -= classifier->link_depth && (type == MD_SPAN_A || type == MD_SPAN_IMG);
    return 0;
}

/* md4c gives no positions, but the text that it does not make up points into the page. */
static int take_text(MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *context)
{
    Classifier *classifier = context;
    uintptr_t offset = (uintptr_t)text - (uintptr_t)classifier->text.data;
    if (classifier->in_code_block || classifier->link_depth > 0 ||
        offset >= classifier->text.length || size > classifier->text.length - offset)
        return 0;
    if (type == MD_TEXT_NORMAL || type == MD_TEXT_CODE)
        memset(classifier->classes + offset, type == MD_TEXT_CODE ? BYTE_CODE_SPAN : BYTE_PROSE,
               size);
    return 0;
}

const uint8_t *prose_classify(Arena *arena, Slice text)
{
    Classifier classifier = {.text = text,
                             .classes = ARENA_NEW_ARRAY(arena, uint8_t, text.length + 1)};
    MD_PARSER parser = {.flags = MD_FLAG_TABLES,
                        .enter_block = enter_block,
                        .leave_block = leave_block,
                        .enter_span = enter_span,
                        .leave_span = leave_span,
                        .text = take_text};
    if (classifier.classes && md_parse(text.data, (MD_SIZE)text.length, &parser, &classifier) == 0)
        return classifier.classes;
    arena->failed = true;
    return NULL;
}
