#include "findings/chain.h"

#include "findings/builder.h"

XrefChain xref_make_chain(XrefBuilder *builder, const XrefChainStep *step)
{
    const XrefReference *reference = step->kind == XREF_CHAIN_NAMED ? step->reference : NULL;
    builder->rules.length = 0;
    if (reference) {
        /* How and where it is written make no difference to its type. */
        XrefReference bare = *reference;
        bare.text = EMPTY_SLICE;
        bare.span = (XrefSpan){0};
        bare.type = XREF_USE;
        encode_rules(&builder->rules, &bare);
    } else if (step->kind == XREF_CHAIN_NAMED) {
        return EMPTY_SLICE;
    }
    Buffer *out = &builder->chain;
    out->length = 0;
    encode_number(out, step->kind);
    encode_number(out, step->index);
    encode_text(out, reference ? name_last(reference->name) : EMPTY_SLICE);
    encode_text(out, buffer_slice(&builder->rules));
    encode_text(out, step->of);
    encode_text(out, step->otherwise);
    for (size_t i = 0; i < step->argument_count; i++)
        encode_text(out, step->arguments[i]);
    return out->length <= XREF_LONGEST_CHAIN ? arena_copy(&builder->arena, buffer_slice(out))
                                             : EMPTY_SLICE;
}

ChainStep chain_open(const Findings *findings, XrefChain chain)
{
    Decoder in = {chain, findings->damaged};
    ChainStep step = {0};
    step.kind = (XrefChainKind)decode_small(&in);
    step.index = decode_small(&in);
    step.reference.identifier = decode_text(&in);
    step.reference.rules = decode_text(&in);
    step.of = decode_text(&in);
    step.otherwise = decode_text(&in);
    step.arguments = in;
    return step;
}
