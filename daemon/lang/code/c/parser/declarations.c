/* Declarations of functions, variables, fields and typedefs, in any scope. */
#include "lang/code/c/parser/parser.h"

typedef struct {
    Opening opening;
    const Token *type_end; /* where the first declarator starts */
    unsigned storage;
    Declarator declarator; /* the one being read */
    const Token *from;     /* its first token; the first declarator's takes in the type */
    const Token *end;      /* after its initialiser */
    bool is_function;
    size_t tag_number; /* the index of the type's entity plus one, if it is defined here */
} Declaration;

/* What a declarator is defined as. */
typedef struct {
    Name owner;
    const char *kind;
    unsigned space;
    unsigned flags;
} Role;

static DeclaratorSetting setting_here(const Parser *parser, bool is_typed)
{
    return (DeclaratorSetting){parser->unit.is_cpp, is_typed, parser->context.class_identifier};
}

/* `Type name(other);` declares a function if `other` is a type, and an object if it is a value.
 * This guesses from the spelling. */
static bool lists_values(const Token *open)
{
    const Token *last = token_partner(open) - 1;
    return last->kind == TOKEN_CLOSE_PAREN ||
           (open->reach == 2 && last->text[0] >= 'a' && last->text[0] <= 'z' &&
            !slice_ends_with(token_text(last), SLICE("_t")));
}

static bool declares_function(const Parser *parser, const Declaration *declaration)
{
    const Declarator *declarator = &declaration->declarator;
    const Context *context = &parser->context;
    if (!declarator->parameters)
        return false;
    if (!parser->unit.is_cpp || context->in_class || declarator->end->kind == TOKEN_SPARE_BRACE ||
        (declaration->storage & (IS_EXTERN | IS_TYPEDEF)) || function_body(declarator))
        return true;
    if (declarator->contents == HOLDS_VALUES || context->is_local)
        return false;
    return declarator->contents == HOLDS_PARAMETERS || parser->unit.is_header ||
           !declarator->type.first || !lists_values(declarator->parameters);
}

static bool is_definition(const Parser *parser, const Declaration *declaration)
{
    const Token *end = declaration->declarator.end;
    if (declaration->is_function)
        return function_body(&declaration->declarator) || end->kind == TOKEN_SPARE_BRACE ||
               (end->kind == TOKEN_EQUALS && end[1].kind == TOKEN_WORD);
    bool is_elsewhere = declaration->storage & (parser->context.in_class ? IS_STATIC : IS_EXTERN);
    return !is_elsewhere || end->kind == TOKEN_EQUALS || end->kind == TOKEN_OPEN_BRACE;
}

static void set_member_role(const Parser *parser, const Declaration *declaration, Role *role)
{
    const WrittenName *name = &declaration->declarator.name;
    role->space = SPACE_MEMBER;
    if (!declaration->is_function) {
        bool is_shared = (declaration->storage & IS_STATIC) || !parser->context.in_class;
        role->kind = is_shared ? "variable" : "field";
    } else if (name->last->kind == TOKEN_TILDE) {
        role->kind = "destructor";
    } else if (is_constructor(name, parser->context.class_identifier)) {
        role->kind = "constructor";
        role->space = SPACE_CONSTRUCTOR;
    } else {
        role->kind = "method";
    }
}

static Role role_of(Parser *parser, const Declaration *declaration)
{
    const Context *context = &parser->context;
    const WrittenName *name = &declaration->declarator.name;
    if (declaration->storage & IS_TYPEDEF)
        return (Role){context->place.scope, "typedef", SPACE_ORDINARY, privacy_of_types(parser)};

    bool is_member = context->in_class && !(declaration->storage & IS_FRIEND);
    Role role = {owner_of(parser, name, is_member ? context->class_name : context->namespace_name),
                 declaration->is_function ? "function" : "variable", SPACE_ORDINARY, 0};
    if (first_identifier(name) != name->last) {
        ScopeKind kind = parser_scope_kind(parser, role.owner);
        is_member = kind != SCOPE_NAMESPACE;
        role.flags |= kind == SCOPE_PRIVATE_CLASS ? XREF_PRIVATE : 0;
    }
    if (is_member)
        set_member_role(parser, declaration, &role);
    else if (declaration->storage & IS_STATIC)
        role.flags |= privacy_of_types(parser);
    /* A source file's declarations serve that file; other files have their own, or a header's. */
    if (!is_definition(parser, declaration))
        role.flags |= XREF_DECLARATION | privacy_of_types(parser);
    return role;
}

static void route_typedef(Parser *parser, Entity *entity, const Declarator *declarator)
{
    const WrittenName *type = &declarator->type;
    if (!type->first || declarator->is_indirect || declarator->parameters)
        return;
    if (type->first == type->last &&
        slice_equal(token_text(type->last), token_text(declarator->name.last)))
        return;
    /* In C only a doc link can go through a typedef. */
    if (declarator->tag.keyword && (parser->unit.is_cpp || parser->unit.is_header))
        entity_route_typedef(parser, entity, type, SEES_TAGS);
    else if (parser->unit.is_cpp)
        entity_route_typedef(parser, entity, type, SEES_SCOPES);
}

static void note_typedef_tag(Parser *parser, const Declaration *declaration)
{
    size_t index = parser->entities.count - 1;
    XrefDefinition *definition = &parser->entities.items[index].definition;
    size_t body = declaration->tag_number ? declaration->tag_number - 1 : index;
    if (body == index)
        definition->flags |= XREF_SCOPE;
    else if (slice_equal(parser->entities.items[body].definition.name, definition->name))
        return;
    ARRAY_PUSH(parser->arena, &parser->typedef_tags, (TypedefTag){index, body});
}

/* Returns the entity's index plus one, or 0, and enters it. */
static size_t define(Parser *parser, const Declaration *declaration, Name *owner)
{
    const Declarator *declarator = &declaration->declarator;
    Role role = role_of(parser, declaration);
    Name name = name_join(parser->arena, role.owner, identifier_text(parser, &declarator->name));
    Entity *entity = entity_add(parser, name, &declarator->name, role.kind, role.space);
    if (!entity)
        return 0;
    XrefDefinition *definition = &entity->definition;
    definition->flags |= role.flags;
    if (declaration->storage & IS_FRIEND)
        definition->visibility = XREF_VISIBLE_PUBLIC;
    if (declarator->name.first != declarator->name.last)
        definition->enclosing = role.owner;

    prototype_start(parser);
    if (declaration->from > declaration->type_end) {
        prototype_append(parser, declaration->opening.first, declaration->type_end);
        prototype_append(parser, declaration->from, declarator->end);
    } else {
        prototype_append(parser, declaration->opening.first, declarator->end);
    }
    definition->prototype = prototype_finish(parser);
    if (declaration->storage & IS_TYPEDEF) {
        route_typedef(parser, entity, declarator);
        if (declarator->tag.body)
            note_typedef_tag(parser, declaration);
    } else if (declaration->is_function && parser->unit.is_cpp) {
        definition->signature = signature_of(parser, declarator);
        definition->arity = count_parameters(declarator->parameters);
    }

    parser->context.place.enclosing = name;
    *owner = role.owner;
    return parser->entities.count;
}

/* Whether the name is one that the declaration only mentions. */
static bool is_declared_elsewhere(const Parser *parser, const Declaration *declaration)
{
    if (declaration->storage & IS_TYPEDEF)
        return false;
    if (declaration->storage & IS_FRIEND)
        return !function_body(&declaration->declarator);
    return parser->context.is_local && !parser->context.in_class &&
           ((declaration->storage & IS_EXTERN) ||
            (declaration->is_function && !function_body(&declaration->declarator)));
}

static void scan_before_name(Parser *parser, const Declaration *declaration)
{
    const Declarator *declarator = &declaration->declarator;
    const Token *from = declaration->from;
    if (declarator->tag.body && declarator->tag.keyword >= from) {
        scan_uses(parser, from, declarator->tag.keyword);
        from = declarator->tag.end;
    }
    scan_uses(parser, from, declarator->name.first);
}

/* Reads what follows the name of anything but a function. */
static const Token *scan_object(Parser *parser, const Declarator *declarator)
{
    scan_declarator_tail(parser, declarator, declarator->name.end);
    const Token *end = declarator->end;
    if (end->kind == TOKEN_OPEN_BRACE && holds_definitions(end))
        return end; /* the words before it were a macro's, and the caller reads on inside */
    if (end->kind == TOKEN_EQUALS || end->kind == TOKEN_COLON)
        end = find_value_end(end, parser->unit.is_cpp);
    else if (end->kind == TOKEN_OPEN_BRACE)
        end = token_after(end);
    scan_uses(parser, declarator->end, end);
    return end;
}

static void add_synonyms(Parser *parser, size_t number, const Name *owners, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        /* Programs add no members to the standard library's classes. */
        if (slice_starts_with(owners[i], SLICE("std\0")))
            continue;
        Entity *entity = &parser->entities.items[number - 1];
        Name name = name_join(parser->arena, owners[i], name_last(entity->definition.name));
        ARRAY_PUSH(parser->arena, &parser->synonyms, (Synonym){number - 1, name});
    }
}

/* Enters the scope of `A` for the rest of a definition of `A::f`. After `using namespace n`, a
 * class that this file does not define may really be `n::A`, so that is searched too, and `n::A::f`
 * becomes a synonym. */
static void enter_owner(Parser *parser, size_t number, const WrittenName *name, Name owner)
{
    Place *place = &parser->context.place;
    if (name->first == name->last)
        return;
    if (place->using_count > 0 && parser_scope_kind(parser, owner) == SCOPE_UNKNOWN) {
        Name qualifier = slice_from(owner, place->scope.length + (place->scope.length > 0));
        Name *scopes = ARENA_NEW_ARRAY(parser->arena, Name, place->using_count);
        for (size_t i = 0; scopes && i < place->using_count; i++)
            scopes[i] = name_join(parser->arena, place->using_scopes[i], qualifier);
        place->using_scopes = scopes ? scopes : place->using_scopes;
        add_synonyms(parser, number, scopes, scopes ? place->using_count : 0);
    }
    place->scope = owner;
}

/* What Doxygen prints beyond the prototype: an initialiser, a bit-field's width, `= delete`, and
 * `inline` for a method with its body in the class. */
static Slice printed_beyond(const Parser *parser, const Declaration *declaration, Slice prototype)
{
    const Declarator *declarator = &declaration->declarator;
    bool has_body = declaration->is_function && function_body(declarator);
    const Token *end = has_body ? declarator->end : declaration->end;
    if (slice_ends_with(prototype, SLICE("...")))
        return text_between(declaration->from, end); /* it was cut short */
    return has_body && parser->context.in_class ? SLICE("inline")
                                                : text_between(declarator->end, end);
}

static void scan_declarator(Parser *parser, Declaration *declaration)
{
    const Declarator *declarator = &declaration->declarator;
    const WrittenName *name = &declarator->name;
    Context outer = parser->context;
    declaration->is_function = declares_function(parser, declaration);
    bool is_mention = is_declared_elsewhere(parser, declaration);
    /* Another branch of an #if may hold a second head for the function that is being read. */
    bool is_second_head = declaration->is_function && declarator->end->kind == TOKEN_SPARE_BRACE;
    size_t number = 0;
    Name owner = outer.place.scope;
    if (is_second_head && !parser->in_directive) {
        parser->context.place.enclosing = owner;
        number = define(parser, declaration, &owner);
    } else if (!is_mention && !outer.is_local) {
        number = define(parser, declaration, &owner);
    }

    scan_before_name(parser, declaration);
    bool is_used = is_mention && !number;
    if (is_used || name->end != name->first + 1)
        refer_to_written(parser, name, XREF_USE, is_used ? visible_spaces(parser, false) : 0);
    if (outer.is_local && !is_mention)
        locals_declare(&parser->locals, name->last,
                       declaration->storage & IS_TYPEDEF ? LOCAL_TYPE : LOCAL_VALUE);
    if (number)
        enter_owner(parser, number, name, owner);
    declaration->end = declaration->is_function ? scan_function(parser, declarator)
                                                : scan_object(parser, declarator);

    parser->context = outer;
    if (declaration->is_function && !outer.is_local && function_body(declarator))
        parser_mark_region(parser, declaration->end - 1);
    if (number) {
        Entity *entity = &parser->entities.items[number - 1];
        entity_locate(parser, entity, declaration->opening, declaration->end);
        entity->definition.declaration =
            printed_beyond(parser, declaration, entity->definition.prototype);
    }
}

/* Reads a macro with its arguments, which may hold whole declarations. */
static const Token *scan_invocation(Parser *parser, const Declaration *declaration)
{
    const Declarator *macro = &declaration->declarator;
    if (macro->end->kind == TOKEN_OPEN_BRACE)
        return scan_macro_block(parser, declaration->opening, macro);
    const Token *candidate = note_macro_variable(parser, declaration->opening, macro);
    if (candidate) {
        scan_uses(parser, declaration->from, candidate);
        scan_uses(parser, candidate + 1, macro->end);
        return macro->end;
    }
    const Token *close = token_partner(macro->parameters);
    if (close[-1].kind != TOKEN_SEMICOLON || !parser->context.in_class) {
        scan_uses(parser, declaration->from, macro->end);
        return macro->end;
    }
    const Token *members = macro->parameters + 1;
    for (const Token *next; (next = find_separator(members, false))->kind == TOKEN_COMMA;)
        members = next + 1;
    scan_uses(parser, declaration->from, members);
    scan_members(parser, members);
    return macro->end;
}

static bool is_invocation(const Parser *parser, const Declarator *declarator)
{
    if (!declarator->parameters || declarator->pointee_list)
        return false;
    if (parser->unit.is_cpp && needs_no_type(&declarator->name, parser->context.class_identifier))
        return false;
    /* static ALIGNED DEFINE_LOCK(name); */
    if ((declarator->storage & IS_STATIC) && !parser->context.in_class &&
        declarator->contents != HOLDS_PARAMETERS && declarator->end->kind == TOKEN_SEMICOLON &&
        declarator->type.first && looks_like_macro(declarator->type.last) &&
        is_capitals(declarator->name.last))
        return true;
    if (declarator->is_typed) {
        /* C has no methods, and no function is given a value. */
        bool is_object = parser->context.in_class || declarator->end->kind == TOKEN_EQUALS;
        return !parser->unit.is_cpp && !(declarator->storage & IS_TYPEDEF) &&
               (is_object || declarator->contents == HOLDS_VALUES);
    }
    const Token *body = function_body(declarator);
    if (body && first_identifier(&declarator->name) != declarator->name.last)
        return false; /* a constructor, whose class a macro or a typedef names */
    /* Old C leaves out the return type if that is int. */
    return !body || parser->unit.is_cpp || looks_like_macro(declarator->name.last) ||
           declarator->contents == HOLDS_VALUES ||
           (declarator->contents == HOLDS_NAMES && body == declarator->end);
}

static const Token *scan_nameless(Parser *parser, const Declaration *declaration)
{
    const Declarator *declarator = &declaration->declarator;
    const TagHead *tag = &declarator->tag;
    const Token *end = declarator->end;
    bool is_forward =
        tag->keyword && !tag->body && tag->name.first && tag->end == end &&
        !(declaration->storage & (IS_FRIEND | IS_TYPEDEF)) &&
        (end->kind == TOKEN_SEMICOLON || (end->kind == TOKEN_COLON && end[1].kind != TOKEN_NUMBER));
    if (is_forward) {
        declare_tag(parser, declaration->opening, tag);
    } else if (tag->body) {
        scan_uses(parser, declaration->from, tag->keyword);
        scan_uses(parser, tag->end, end);
    } else {
        scan_uses(parser, declaration->from, end);
    }
    if (end->kind == TOKEN_EQUALS || end->kind == TOKEN_COLON) {
        end = find_value_end(end, parser->unit.is_cpp);
        scan_uses(parser, declarator->end, end);
    }
    return end;
}

/* In `struct a { ... } PACKED;` nothing is declared, unlike in `struct { ... } NAME;`. */
static void drop_trailing_attribute(Declarator *declarator)
{
    enum { SHORTEST_ATTRIBUTE = 5 };
    const Token *name = declarator->name.first;
    if (!name || name->kind != TOKEN_NAME || declarator->is_indirect || !looks_like_macro(name))
        return;
    bool is_reserved = name->text[0] == '_';
    if (declarator->storage & IS_TYPEDEF)
        return;
    bool is_bare = name[1].kind == TOKEN_SEMICOLON || name[1].kind == TOKEN_NAME;
    if (declarator->parameters ||
        (is_bare &&
         (is_reserved || (declarator->tag.name.first && name->length >= SHORTEST_ATTRIBUTE))))
        declarator->name.first = NULL;
}

static void scan_leading_type(Parser *parser, Declaration *declaration)
{
    Declarator *declarator = &declaration->declarator;
    if (!declarator->tag.body)
        return;
    drop_trailing_attribute(declarator);
    const Token *alias = declarator->name.first ? declarator->name.last : NULL;
    declaration->tag_number =
        scan_tag_definition(parser, declaration->opening, &declarator->tag, alias);
}

static const Token *scan_concept(Parser *parser, Opening opening, const Token *keyword)
{
    WrittenName written = read_name(keyword + 1, false);
    const Token *end = find_semicolon(written.end);
    Entity *entity = entity_add_simple(parser, &written, "concept", opening, end);
    if (entity) {
        entity->definition.prototype = prototype_of(parser, opening.first, written.end);
        entity->definition.declaration = text_between(written.end, end);
    }
    scan_uses(parser, written.end, end);
    return end;
}

const Token *scan_declaration(Parser *parser, Opening opening, const Token *token)
{
    if (token[-1].kind == TOKEN_GREATER && token_is(token, "concept") &&
        token[1].kind == TOKEN_NAME && !parser->context.is_local)
        return scan_concept(parser, opening, token);

    Declaration declaration = {.opening = opening, .from = token};
    Declarator *declarator = &declaration.declarator;
    declarator_read(token, setting_here(parser, false), declarator);
    declaration.storage = declarator->storage;
    declaration.type_end = declarator->start;
    scan_leading_type(parser, &declaration);
    for (;;) {
        if (!declarator->name.first)
            declaration.end = scan_nameless(parser, &declaration);
        else if (!declarator->tag.body && is_invocation(parser, declarator))
            return scan_invocation(parser, &declaration);
        else
            scan_declarator(parser, &declaration);
        if (declaration.end->kind != TOKEN_COMMA ||
            (!declarator->name.first && declaration.end == declarator->end))
            return declaration.end;
        declaration.from = declaration.end + 1;
        declarator_read(declaration.from, setting_here(parser, true), declarator);
        if (declarator->tag.body)
            return declaration.from;
    }
}
