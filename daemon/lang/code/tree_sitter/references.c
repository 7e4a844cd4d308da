#include "lang/code/tree_sitter/references.h"

#include "lang/code/tree_sitter/docs.h"
#include "lang/code/tree_sitter/settle.h"
#include "lang/code/tree_sitter/types.h"

/* Longer chains would not fit the store's limit in any case. */
enum { DEEPEST_CHAIN = 48, MOST_ARGUMENTS = 8 };

/* ---- References ------------------------------------------------------------------------------ */

/* The whole of `a.b.c`, if it is written in one piece and is a name rather than an expression. */
static Slice written_path(const Reader *reader, const Use *use)
{
    Slice path = use->written;
    if (use->type == XREF_TEXT || use->meaning.is_instance || path.length == 0)
        return path;
    size_t gap = reader->syntax->separator == XREF_COLONS ? strlen("::") : strlen(".");
    for (const Use *object = use->object; object; object = object->object) {
        Slice before = object->written;
        if (before.length == 0 || before.data + before.length + gap != path.data)
            break;
        path = (Slice){before.data, before.length + gap + path.length};
    }
    return path;
}

static bool looks_in_global(const Meaning *meaning)
{
    for (size_t i = 0; i < meaning->scope_count; i++) {
        if (meaning->scopes[i].length == 0)
            return true;
    }
    return false;
}

/* A doc link to what may lie outside the tree must not count as broken. */
static unsigned doc_link_flags(Reader *reader, const Use *use)
{
    const Meaning *meaning = &use->meaning;
    unsigned flags = use->flags;
    if (!meaning->is_unbound)
        flags &= ~(unsigned)XREF_ANY_MODULE;
    if (meaning->is_foreign || (use->object && map_find(&reader->builtin_members, use->identifier)))
        flags &= ~(unsigned)XREF_EXPLICIT;
    if (looks_in_global(meaning) && (!meaning->is_unbound || may_start_with_module(meaning->name)))
        flags |= XREF_OPEN_ENDED;
    return flags;
}

bool make_route(Reader *reader, Use *use, XrefReference *reference)
{
    Meaning meaning = settle(reader, use);
    *reference = (XrefReference){
        .separator = reader->syntax->separator,
        .type = use->type,
        .flags = use->type == XREF_TEXT ? doc_link_flags(reader, use) : use->flags,
        .spaces = use->spaces,
        .enclosing = use->enclosing,
    };
    if (meaning.kind == MEANS_NAMED && meaning.scope_count > 0) {
        reference->name = meaning.name;
        reference->order = XREF_LISTED;
        if (meaning.is_instance)
            reference->spaces &= reader->syntax->member_spaces;
        reference->scope = meaning.scopes[0];
        reference->using_scopes = meaning.scopes + 1;
        reference->using_count = meaning.scope_count - 1;
        Slice text = written_path(reader, use);
        reference->text = slice_equal(text, meaning.name) ? EMPTY_SLICE : text;
    } else if (meaning.kind == MEANS_UNKNOWN && !use->scope) {
        reference->name = use->identifier;
        reference->order = XREF_BY_NAME;
        reference->spaces &= reader->syntax->member_spaces;
        reference->flags &= ~(unsigned)(XREF_EXPLICIT | XREF_ANY_MODULE);
        if (map_find(&reader->builtin_members, use->identifier))
            reference->flags |= XREF_CONTESTED;
    }
    if (use->written.length > 0 && reference->name.length > 0)
        reference->span = reader_span(reader, use->written);
    return reference->name.length > 0 && reference->spaces != 0;
}

bool make_reference(Reader *reader, Use *use, XrefReference *reference)
{
    if (!make_route(reader, use, reference))
        return false;
    if (!use->object || use->type == XREF_TEXT || use->type == XREF_IMPORT)
        return true;
    reference->receiver = chain_of(reader, use->object);
    if (reference->receiver.length == 0)
        return true;
    bool is_by_name = reference->order == XREF_BY_NAME;
    reference->spaces = is_by_name ? use->spaces : reference->spaces;
    reference->member_spaces = use->spaces & reader->syntax->member_spaces;
    if (reader->syntax->has_open_types && (is_by_name || use->meaning.is_instance))
        reference->flags |= XREF_OPEN_ENDED;
    if (map_find(&reader->builtin_members, use->identifier))
        reference->flags |= XREF_CONTESTED;
    return true;
}

/* ---- Chains ---------------------------------------------------------------------------------- */

/* Gives `step` the reference of a use. An object from use_scope names a scope and no member of it.
 */
static XrefChain chain_of_name(Reader *reader, Use *use, XrefChainStep step)
{
    XrefReference reference;
    Meaning meaning = settle(reader, use);
    if (use->identifier.length > 0) {
        if (!make_reference(reader, use, &reference))
            return EMPTY_SLICE;
        reference.flags &= ~(unsigned)XREF_EXPLICIT;
    } else if (meaning.kind == MEANS_NAMED && meaning.scope_count == 1 &&
               meaning.scopes[0].length > 0) {
        reference = (XrefReference){.name = meaning.scopes[0],
                                    .separator = reader->syntax->separator,
                                    .order = XREF_ABSOLUTE,
                                    .spaces = XREF_ALL_SPACES & ~XREF_SPACE_BIT(XREF_SPACE_TOPIC)};
    } else {
        return EMPTY_SLICE;
    }
    step.reference = &reference;
    step.otherwise = chain_of(reader, use->otherwise);
    return xref_make_chain(reader->builder, &step);
}

static XrefChain chain_of_step(Reader *reader, const TypeStep *written)
{
    XrefChain arguments[MOST_ARGUMENTS];
    XrefChainStep step = {written->kind, .arguments = arguments, .index = written->index};
    for (; step.argument_count < written->argument_count && step.argument_count < MOST_ARGUMENTS;
         step.argument_count++)
        arguments[step.argument_count] = chain_of(reader, written->arguments[step.argument_count]);
    if (step.kind == XREF_CHAIN_NAMED)
        return step.argument_count > 0 && !written->of->step &&
                       settle(reader, written->of).kind != MEANS_LOCAL
                   ? chain_of_name(reader, written->of, step)
                   : chain_of(reader, written->of);
    step.of = chain_of(reader, written->of);
    bool needs_whole = step.kind == XREF_CHAIN_ELEMENT || step.kind == XREF_CHAIN_CONTENT ||
                       step.kind == XREF_CHAIN_TAKEN;
    XrefChain chain =
        needs_whole && step.of.length == 0 ? EMPTY_SLICE : xref_make_chain(reader->builder, &step);
    /* If a function's parameters make it too long, its result is still worth having. */
    return chain.length == 0 && step.kind == XREF_CHAIN_FUNCTION ? step.of : chain;
}

static XrefChain make_chain(Reader *reader, Use *use)
{
    if (use->step)
        return chain_of_step(reader, use->step);
    /* A chain leads to one type, so of two this takes the first that is written by name. */
    if (use->alternative) {
        bool is_bare_scope = use->object->identifier.length == 0 && !use->object->step;
        return chain_of(reader, is_bare_scope ? use->alternative : use->object);
    }
    settle(reader, use);
    /* The store never hears of a local, so its type takes its place. */
    const Binding *binding = use->binding;
    if (binding && !binding->symbol && (binding->members || !binding->origin))
        return chain_of(reader, binding->members);
    return chain_of_name(reader, use, (XrefChainStep){.kind = XREF_CHAIN_NAMED});
}

XrefChain chain_of(Reader *reader, Use *use)
{
    if (!use || use->has_chain || reader->chain_depth == DEEPEST_CHAIN)
        return use ? use->chain : EMPTY_SLICE;
    use->has_chain = true; /* so that a cycle, as in `node = node.next`, ends here */
    reader->chain_depth++;
    use->chain = make_chain(reader, use);
    reader->chain_depth--;
    return use->chain;
}
