/* What each step of a trial does with an index. */
#include "library.h"

void require(XrefStatus status)
{
    if (status == XREF_OK)
        return;
    (void)fprintf(stderr, "%s\n", xref_last_error());
    exit(EXIT_FAILURE);
}

void change_items(ModelFile *file, uint64_t *state)
{
    for (size_t i = 0; i < ITEM_COUNT; i++) {
        ModelItem *item = &file->items[i];
        if (item->seed == 0 || random_below(state, 2 * ITEM_COUNT) == 0)
            *item = (ModelItem){.seed = 1 + random_below(state, 1U << 30)};
        else if (random_below(state, 3) == 0)
            item->tweaks ^= 1ULL << random_below(state, TWEAK_COUNT);
    }
}

void put_file(XrefUpdate *update, XrefBuilder *builder, size_t number, const ModelFile *file)
{
    XrefSlice findings;
    add_random_findings(builder, number, file);
    require(xref_builder_finish(builder, &findings));
    require(xref_update_put(update, text_of(file_paths[number]),
                            (XrefFileState){.content = content_of(file)}, findings));
}

static XrefStatus note_listed(void *is_listed, const XrefAnswer *answer)
{
    ((bool *)is_listed)[file_number(answer->pending->file)] = true;
    return XREF_OK;
}

void take_list(XrefStore *store, const XrefListRequest *request, bool *is_listed)
{
    XrefToken token;
    require(xref_list(store, request, (XrefSink){note_listed, is_listed}, &token));
    require(xref_acknowledge(store, request->consumer, text_of(token.text), NULL));
}

static XrefStatus fail_on_problem(void *context, const XrefAnswer *answer)
{
    (void)context;
    printf("%.*s\n", (int)answer->problem->message.length, answer->problem->message.data);
    return XREF_DAMAGED;
}

bool is_sound(XrefStore *store)
{
    XrefQuery verify = {.kind = XREF_QUERY_VERIFY};
    return xref_query(store, &verify, (XrefSink){fail_on_problem, NULL}) == XREF_OK;
}
