#include "library.h"

const char *const file_paths[FILE_COUNT] = {"a",   "b",     "d/a",   "d/c",   "d/e/b", "z",
                                            "c",   "d/b",   "d/e/a", "d/e/c", "d/f/a", "d/f/z",
                                            "y/a", "y/e/b", "y/e/c", "y/z"};

/* clang-format off */
#define NAME(literal) {literal, sizeof(literal) - 1}
/* clang-format on */

static const XrefName file_names[FILE_COUNT] = {
    NAME("a"),       NAME("b"),       NAME("d\0a"),    NAME("d\0c"),
    NAME("d\0e\0b"), NAME("z"),       NAME("c"),       NAME("d\0b"),
    NAME("d\0e\0a"), NAME("d\0e\0c"), NAME("d\0f\0a"), NAME("d\0f\0z"),
    NAME("y\0a"),    NAME("y\0e\0b"), NAME("y\0e\0c"), NAME("y\0z")};
static const XrefName includes[] = {NAME("a"), NAME("b"), NAME("c"), NAME("e\0b"), NAME("z")};
static const XrefName scopes[] = {NAME("A"), NAME("B"),    NAME("C"),   NAME("A"),
                                  NAME("B"), NAME("A\0B"), NAME("B\0C")};
static const XrefName members[] = {NAME("f"),    NAME("g"),    NAME("A\0f"),    NAME("B\0f"),
                                   NAME("C\0f"), NAME("A\0g"), NAME("A\0B\0f"), NAME("B\0C\0g")};
static const XrefSlice patterns[] = {NAME("*"), NAME("f"), NAME("!f\0*"), NAME("[BC]\0g")};
static const XrefSlice words[] = {NAME(""), NAME(""), NAME("one"), NAME("two")};

enum { FILE_SPACE = XREF_SPACE_CODE + 2, CODE_SPACES = 3U << XREF_SPACE_CODE };

typedef struct {
    uint64_t state;
    uint64_t tweaks; /* a bit for each roll to come that is to fall differently */
    bool has_embeds;
} Dice;

#define PICK(dice, choices) ((choices)[roll((dice), COUNT_OF(choices))])

unsigned random_below(uint64_t *state, unsigned limit)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(*state >> 33) % limit;
}

static unsigned roll(Dice *dice, unsigned limit)
{
    unsigned tweak = dice->tweaks & 1;
    dice->tweaks >>= 1;
    return (random_below(&dice->state, limit) + tweak) % limit;
}

static bool one_in(Dice *dice, unsigned odds)
{
    return roll(dice, odds) == 0;
}

static XrefSlice rarely(Dice *dice, XrefSlice text)
{
    return one_in(dice, 6) ? text : (XrefSlice){0};
}

static XrefArity random_arity(Dice *dice)
{
    uint8_t fewest = (uint8_t)roll(dice, 3);
    return (XrefArity){!one_in(dice, 4), fewest, (uint8_t)(fewest + one_in(dice, 3))};
}

static XrefReference random_reference(Dice *dice, bool names_scope, uint32_t line)
{
    static const XrefOrder orders[] = {
        XREF_SCOPE_THEN_GLOBAL, XREF_RELATIVE, XREF_RELATIVE, XREF_ABSOLUTE, XREF_LISTED,
        XREF_BY_NAME,           XREF_NEAREST};
    XrefReference reference = {.span = {line, 1, 1}};
    reference.name = names_scope ? PICK(dice, scopes) : PICK(dice, members);
    reference.type = one_in(dice, 4) ? XREF_TEXT : XREF_USE;
    reference.order = PICK(dice, orders);
    reference.spaces = one_in(dice, 6) ? XREF_SPACE_BIT(XREF_SPACE_CODE) : CODE_SPACES;
    reference.spaces |= reference.type == XREF_TEXT ? XREF_SPACE_BIT(XREF_SPACE_TOPIC) : 0;
    reference.scope = one_in(dice, 2) ? PICK(dice, scopes) : (XrefName){0};
    reference.using_scopes = &PICK(dice, scopes);
    reference.using_count = one_in(dice, 4);
    reference.signature = rarely(dice, PICK(dice, words));
    reference.flags =
        (one_in(dice, 4) ? XREF_ANY_MODULE : 0) | (one_in(dice, 16) ? XREF_CONTESTED : 0);
    reference.enclosing = PICK(dice, members);
    reference.flags |= one_in(dice, 3) ? XREF_TENTATIVE : 0;
    reference.arity = random_arity(dice);
    reference.flags |= one_in(dice, 4) ? XREF_EXPLICIT : 0;
    return reference;
}

static XrefReference random_route(Dice *dice, bool names_scope, uint32_t line)
{
    XrefReference route = random_reference(dice, names_scope, one_in(dice, 2) ? line : 0);
    route.order = one_in(dice, 2) ? XREF_ABSOLUTE : route.order;
    route.flags |= one_in(dice, 3) ? XREF_EXPORTED : one_in(dice, 8) ? XREF_BESIDE : 0;
    route.flags |= one_in(dice, 2) ? XREF_NARROWED : 0;
    route.flags |= one_in(dice, 8) ? XREF_AROUND : 0;
    route.taken_by = one_in(dice, 6) ? XREF_SPACE_BIT(XREF_SPACE_CODE + 1) : 0;
    route.member_spaces = one_in(dice, 6) ? XREF_SPACE_BIT(XREF_SPACE_CODE + 1) : 0;
    route.members = rarely(dice, PICK(dice, patterns));
    return route;
}

/* Each file defines this in much the same way, so that many definers are alike. */
static void add_namesake(XrefBuilder *builder, Dice *dice, uint32_t line)
{
    static const unsigned reaches[] = {0, 0, XREF_PRIVATE, XREF_DECLARATION};
    XrefDefinition definition = {members[roll(dice, 3)], .kind = text_of("thing"),
                                 .span = {line, 1, 1}};
    definition.space = XREF_SPACE_CODE;
    definition.flags = PICK(dice, reaches);
    definition.summary = PICK(dice, words);
    xref_add_definition(builder, &definition);
}

static void make_embed(Dice *dice, XrefReference *reference)
{
    static const XrefSlice wanted[] = {NAME("*"), NAME("+*"), NAME("+f"), NAME("!f\0+*"), NAME("")};
    reference->type = XREF_TEXT;
    reference->shows = one_in(dice, 4) ? XREF_SHOWS_SUMMARY : XREF_SHOWS_DEFINITION;
    reference->shows |= one_in(dice, 4) ? 0 : XREF_SHOWS_MEMBERS;
    for (unsigned bit = XREF_SHOWS_NESTED; bit <= XREF_DESCRIBES; bit <<= 1)
        reference->shows |= one_in(dice, 2) ? bit : 0;
    reference->members = PICK(dice, wanted);
    reference->inherited = PICK(dice, wanted);
}

static XrefChain random_chain(XrefBuilder *builder, Dice *dice, unsigned depth)
{
    if (depth == 0 || one_in(dice, 8))
        return (XrefChain){0};
    XrefChain inner = random_chain(builder, dice, depth - 1);
    XrefReference reference = random_reference(dice, inner.length == 0, 0);
    XrefChainStep step = {.reference = &reference, .of = inner};
    step.kind = one_in(dice, 4) ? roll(dice, XREF_CHAIN_TAKEN + 1) : XREF_CHAIN_NAMED;
    reference.receiver = one_in(dice, 3) ? (XrefChain){0} : inner;
    reference.flags |= one_in(dice, 2) ? XREF_OPEN_ENDED : 0;
    step.arguments = &inner;
    step.argument_count = one_in(dice, 3);
    step.otherwise = rarely(dice, inner);
    return xref_make_chain(builder, &step);
}

/* Gives it what only an embed prints, and a link in its comment or its prototype. */
static void add_printed_parts(XrefBuilder *builder, Dice *dice, XrefDefinition *definition,
                              XrefReference *routes)
{
    definition->comment = PICK(dice, words);
    definition->source = PICK(dice, words);
    definition->visibility = roll(dice, 4);
    definition->type =
        one_in(dice, 3) ? (XrefChain){0} : random_chain(builder, dice, 1 + roll(dice, 2));
    for (size_t i = 0; (definition->flags & XREF_SCOPE) && i < definition->route_count; i++) {
        routes[i].type = XREF_BASE;
        routes[i].enclosing = definition->name;
    }
    XrefReference link = random_reference(dice, one_in(dice, 2), definition->span.line);
    link.enclosing = definition->name;
    xref_add_reference(builder, &link);
}

static void add_definition(XrefBuilder *builder, Dice *dice, uint32_t line)
{
    static const unsigned reaches[] = {0, 0, 0, 0, XREF_PRIVATE, XREF_DECLARATION, XREF_LOCAL};
    bool is_scope = one_in(dice, 2);
    XrefDefinition definition = {.kind = text_of("thing"), .span = {line, 1, 1}};
    definition.name = is_scope ? PICK(dice, scopes) : PICK(dice, members);
    definition.space = one_in(dice, 12) ? XREF_SPACE_TOPIC : XREF_SPACE_CODE + one_in(dice, 4);
    definition.flags = PICK(dice, reaches) | (one_in(dice, 2) ? XREF_IN_MODULE : 0);
    if (one_in(dice, 4))
        definition.flags |= XREF_ALIAS | (one_in(dice, 4) ? XREF_SYNONYM : 0);
    else if (is_scope)
        definition.flags |= XREF_SCOPE | (one_in(dice, 4) ? XREF_REOPENED : 0);
    definition.summary = PICK(dice, words);
    definition.prototype = PICK(dice, words);
    definition.signature = rarely(dice, PICK(dice, words));
    definition.arity = random_arity(dice);
    definition.enclosing = PICK(dice, scopes);
    definition.exports = is_scope && one_in(dice, 2) ? PICK(dice, patterns) : (XrefSlice){0};
    XrefReference routes[2];
    for (size_t i = 0; i < COUNT_OF(routes); i++)
        routes[i] = random_route(dice, is_scope, line);
    definition.routes = routes;
    definition.route_count = roll(dice, COUNT_OF(routes) + 1);
    if (dice->has_embeds)
        add_printed_parts(builder, dice, &definition, routes);
    xref_add_definition(builder, &definition);
}

static void add_item(XrefBuilder *builder, const ModelFile *file, ModelItem item, uint32_t line)
{
    Dice dice = {item.seed, item.tweaks, file->has_embeds};
    unsigned setting = file->setting;
    line += roll(&dice, 2);
    if (one_in(&dice, 2)) {
        (one_in(&dice, 3) ? add_namesake : add_definition)(builder, &dice, line);
        return;
    }
    XrefReference reference = random_reference(&dice, one_in(&dice, dice.has_embeds ? 2 : 5), line);
    if (dice.has_embeds && one_in(&dice, 2))
        make_embed(&dice, &reference);
    else if (dice.has_embeds)
        reference.receiver = random_chain(builder, &dice, 1 + roll(&dice, 3));
    reference.using_scopes =
        &scopes[((size_t)(reference.using_scopes - scopes) + setting) % COUNT_OF(scopes)];
    reference.using_count |= setting % 2;
    if (one_in(&dice, 5))
        reference = (XrefReference){.name = PICK(&dice, includes),
                                    .type = XREF_INCLUDE,
                                    .spaces = XREF_SPACE_BIT(FILE_SPACE),
                                    .span = reference.span};
    xref_add_reference(builder, &reference);
}

void add_random_findings(XrefBuilder *builder, size_t number, const ModelFile *file)
{
    Dice dice = {file->items[0].seed, file->items[0].tweaks, false};
    xref_builder_start(builder, text_of(one_in(&dice, 8) ? "other" : "usual"));
    xref_add_definition(builder, &(XrefDefinition){.name = file_names[number],
                                                   .space = FILE_SPACE,
                                                   .kind = text_of("file"),
                                                   .span = {1, 1, 0}});
    for (uint32_t i = 1; i < ITEM_COUNT; i++)
        add_item(builder, file, file->items[i], 2 * i);
}
