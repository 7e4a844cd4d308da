/* Functions, classes and variables. */
#include "lang/code/python/walk.h"
#include "lang/shared/text.h"

static unsigned space_of(const Scope *scope)
{
    return scope->kind == SCOPE_CLASS ? PYTHON_MEMBER : PYTHON_NAME;
}

/* ---- Variables ------------------------------------------------------------------------------- */

/* One `=`, or the like. */
typedef struct {
    Scope *scope;
    const Node *node; /* NULL unless it is a statement, which can be shown and documented */
    Use *type;        /* of the target, if it is known */
    bool is_annotated;
} Assignment;

static void describe_variable(Reader *reader, Symbol *symbol, const Assignment *assignment,
                              const Node *target)
{
    if (symbol)
        symbol->type = assignment->type;
    if (!symbol || !assignment->node)
        return;
    if (target->parent == assignment->node)
        symbol_set_prototype(reader, symbol, assignment->node,
                             node_field(assignment->node, "right"));
    python_set_printed(reader, symbol, assignment->node);
    python_read_variable_doc(reader, symbol, assignment->node->parent);
}

/* A generator prints the last value that a variable is given, and the last comment. */
static void describe_again(Reader *reader, const Binding *binding, const Assignment *assignment)
{
    if (!binding->symbol || binding->origin || !assignment->node)
        return;
    python_add_printed(reader, binding->symbol, assignment->node->text);
    python_read_variable_doc(reader, binding->symbol, assignment->node->parent);
}

static void assign_name(Reader *reader, const Assignment *assignment, const Node *target)
{
    Scope *scope = assignment->scope;
    Binding *binding = binding_in(reader, scope, target->text, PYTHON_OBJECTS);
    /* A local with no annotation has the type of what it was last given. */
    bool is_retyped = binding && !binding->symbol && !binding->origin && !binding->is_annotated &&
                      !node_says(node_field(assignment->node, "right"), "None");
    if (binding && !is_retyped) {
        use_as(use_name(reader, target->text, PYTHON_OBJECTS), XREF_ASSIGN)->scope = scope;
        if (binding->symbol && !binding->is_annotated)
            binding->members = NULL;
        describe_again(reader, binding, assignment);
        return;
    }
    Sort sort = {scope->kind == SCOPE_CLASS ? "attribute" : "variable", space_of(scope), 0};
    binding = declare(reader, scope, target->text, sort, assignment->node);
    binding->is_value = true;
    binding->members = assignment->type;
    binding->is_annotated = assignment->is_annotated;
    binding->bound_at = node_end(assignment->node ? assignment->node : target);
    describe_variable(reader, binding->symbol, assignment, target);
}

/* `self.size = 0` defines an attribute, unless the class has it anyway. */
static void assign_attribute(Reader *reader, const Assignment *assignment, const Node *target)
{
    Python *python = python_of(reader);
    Use *use = use_as(read_node(reader, target), XREF_ASSIGN);
    if (!use || !python->class.symbol || use->identifier.length == 0 ||
        !slice_equal(node_text(target->child), python->class.self))
        return;
    Name method = reader_enter(reader, python->class.symbol);
    Sort sort = {"attribute", PYTHON_MEMBER, python->module_scope->symbol_flags};
    Symbol *symbol = define(reader, reader->enclosing, use->identifier, sort, assignment->node);
    symbol->assignment = use;
    describe_variable(reader, symbol, assignment, target);
    reader->enclosing = method;
}

static void assign(Reader *reader, Assignment assignment, const Node *target)
{
    if (node_is(target, "identifier")) {
        assign_name(reader, &assignment, target);
    } else if (node_is(target, "attribute")) {
        assign_attribute(reader, &assignment, target);
    } else if (node_is(target, "subscript")) {
        read_node(reader, target);
    } else {
        Use *whole = assignment.type;
        bool is_lone = node_is(target, "as_pattern_target");
        unsigned index = 0;
        FOR_EACH_CHILD (item, target) {
            assignment.type = is_lone ? whole : type_element(reader, whole, index++);
            assign(reader, assignment, item);
        }
    }
}

void python_bind_target(Reader *reader, Scope *scope, const Node *target, Use *value)
{
    assign(reader, (Assignment){scope, .type = type_of_value(reader, value)}, target);
}

/* The class that `Pump(...)` makes, going by its capital. `first` is where its uses start. */
static Use *constructed_by(const Reader *reader, const Node *value, size_t first)
{
    const Node *callee = node_is(value, "call") ? value->child : NULL;
    Use *class = callee ? use_ending_at(reader, first, node_end(callee)) : NULL;
    return class && has_capital(class->identifier) ? class : NULL;
}

void python_read_assignment(Reader *reader, const Node *node)
{
    const Node *target = node_field(node, "left");
    const Node *annotation = node_field(node, "type");
    const Node *value = node_field(node, "right");
    Assignment assignment = {reader->scope, node, python_read_annotation(reader, annotation),
                             annotation != NULL};
    Use *given = NULL;
    size_t first_use = reader->uses.count;
    if (node_says(target, "__all__") && reader->scope->kind == SCOPE_MODULE)
        python_read_all(reader, value);
    else if (slice_ends_with(node_text(annotation), SLICE("TypeAlias")))
        assignment.type = python_read_annotation(reader, value);
    else
        given = read_node(reader, value);
    Use *class = constructed_by(reader, value, first_use);
    if (!annotation)
        assignment.type =
            class && !slice_is(class->identifier, "TypeVar") ? class : type_of_value(reader, given);
    assign(reader, assignment, target);
}

void python_read_declaration(Reader *reader, const Node *node)
{
    Scope *scope = reader->scope;
    Scope *outer =
        node_is(node, "global_statement") ? python_of(reader)->module_scope : scope->parent;
    FOR_EACH_CHILD (name, node) {
        Use *use = use_name(reader, name->text, PYTHON_OBJECTS);
        use->scope = outer;
        if (scope != outer)
            bind_name(reader, scope, name->text, PYTHON_OBJECTS)->origin = use;
    }
}

/* ---- What `def` and `class` share ------------------------------------------------------------ */

/* Whether a decorator's last identifier is one of `words`. */
static bool is_decorated(const Node *definition, const char *words)
{
    FOR_EACH_CHILD (decorator, python_with_decorators(definition)) {
        if (node_is(decorator, "decorator") &&
            word_is_among(slice_after_last(node_text(decorator->child), '.'), words))
            return true;
    }
    return false;
}

static Symbol *declare_definition(Reader *reader, const Node *node, Sort sort)
{
    const Node *whole = python_with_decorators(node);
    Slice name = node_text(node_field(node, "name"));
    /* In `class Node(Node)` the import serves only as the base. */
    Binding *earlier = binding_in(reader, reader->scope, name, PYTHON_OBJECTS);
    if (earlier && earlier->origin && earlier->symbol && node_is(whole->parent, "module")) {
        earlier->symbol->is_withdrawn = true;
        earlier->symbol = NULL;
    }
    Binding *binding = declare(reader, reader->scope, name, sort, whole);
    const Node *body = node_field(node, "body");
    binding->bound_at = body ? body->text.data : node_end(node);
    symbol_set_prototype(reader, binding->symbol, node, body);
    python_set_printed(reader, binding->symbol, node);
    return binding->symbol;
}

/* Opens a scope for the `[T: Bound]` of a definition, if it has that. */
static void bind_type_parameters(Reader *reader, const Node *parameters)
{
    if (parameters)
        scope_open(reader, SCOPE_BLOCK);
    FOR_EACH_CHILD (parameter, parameters) {
        const Node *name = parameter;
        while (name->child)
            name = name->child;
        bind_name(reader, reader->scope, name->text, PYTHON_OBJECTS);
        read_node(reader, parameter);
    }
}

void python_read_type_alias(Reader *reader, const Node *node)
{
    Scope *outer = reader->scope;
    const Node *left = node_child(node->child);
    const Node *name = node_is(left, "generic_type") ? left->child : left;
    const Node *value = node->child ? node->child->next : NULL;
    Symbol *symbol =
        declare(reader, outer, node_text(name), (Sort){"type", space_of(outer), 0}, node)->symbol;
    symbol_set_prototype(reader, symbol, node, NULL);
    python_set_printed(reader, symbol, node);
    python_read_variable_doc(reader, symbol, node);
    bind_type_parameters(reader, node_find(left, "type_parameter"));
    read_node(reader, value);
    reader->scope = outer;
}

/* ---- Functions ------------------------------------------------------------------------------- */

/* Defaults and annotations belong to the scope around the function. Returns the first binding. */
static Binding *read_parameters(Reader *reader, const Node *parameters)
{
    Scope *outer = reader->scope;
    Scope *inner = scope_open(reader, SCOPE_FUNCTION);
    reader->scope = outer;
    Binding *first = NULL;
    FOR_EACH_CHILD (parameter, parameters) {
        Use *type = python_read_annotation(reader, node_field(parameter, "type"));
        read_node(reader, node_field(parameter, "value"));
        const Node *name = parameter;
        while (name->child)
            name = name->child;
        if (!node_is(name, "identifier"))
            continue;
        Binding *binding = bind_name(reader, inner, name->text, PYTHON_OBJECTS);
        bool is_starred = parameter->text.data[0] == '*';
        binding->is_value = true;
        binding->members = is_starred ? type_outside(reader, &type, 1) : type;
        binding->is_annotated = type != NULL;
        if (parameter == parameters->child && !is_starred)
            first = binding;
    }
    reader->scope = inner;
    return first;
}

void python_read_lambda(Reader *reader, const Node *node)
{
    read_parameters(reader, node_field(node, "parameters"));
    read_node(reader, node_field(node, "body"));
    scope_close(reader);
}

static Sort sort_of_function(const Scope *scope, const Node *node)
{
    Sort sort = {"function", space_of(scope),
                 is_decorated(node, "overload") ? XREF_DECLARATION : 0};
    if (scope->kind == SCOPE_CLASS)
        sort.kind = is_decorated(node, "property cached_property setter getter deleter")
                        ? "property"
                        : "method";
    return sort;
}

void python_read_function(Reader *reader, const Node *node)
{
    Python *python = python_of(reader);
    Scope *outer = reader->scope;
    Slice outer_self = python->class.self;
    Symbol *symbol = declare_definition(reader, node, sort_of_function(outer, node));
    Name enclosing = reader_enter(reader, symbol);
    bind_type_parameters(reader, node_field(node, "type_parameters"));
    Use *result = read_node(reader, node_field(node, "return_type"));
    if (symbol)
        symbol->type = result;

    Binding *first = read_parameters(reader, node_field(node, "parameters"));
    if (outer->kind == SCOPE_CLASS && first && !is_decorated(node, "staticmethod")) {
        python->class.self = first->identifier;
        first->members =
            python->class.symbol ? use_scope(reader, symbol_name(python->class.symbol)) : NULL;
    } else if (binding_in(reader, reader->scope, outer_self, PYTHON_OBJECTS)) {
        python->class.self = EMPTY_SLICE;
    }
    const Node *body = node_field(node, "body");
    python_read_docstring(reader, symbol, node_child(body));
    read_children(reader, body);

    python->class.self = outer_self;
    reader->scope = outer;
    reader->enclosing = enclosing;
}

/* ---- Classes --------------------------------------------------------------------------------- */

void python_read_class(Reader *reader, const Node *node)
{
    Python *python = python_of(reader);
    Scope *outer = reader->scope;
    PythonClass outer_class = python->class;
    Symbol *symbol = declare_definition(reader, node, (Sort){"class", space_of(outer), XREF_SCOPE});
    Name enclosing = reader_enter(reader, symbol);
    bind_type_parameters(reader, node_field(node, "type_parameters"));

    Use *bases = NULL;
    FOR_EACH_CHILD (argument, node_field(node, "superclasses")) {
        Use *base = use_as(read_node(reader, argument), XREF_BASE);
        symbol_add_route(reader, symbol, base);
        bases = use_either(reader, bases, base);
    }
    python->class = (PythonClass){.symbol = symbol, .bases = bases};

    Scope *scope = symbol ? scope_open_named(reader, SCOPE_CLASS, symbol_name(symbol))
                          : scope_open(reader, SCOPE_CLASS);
    scope->is_ordered = true;
    scope->symbol_flags = outer->symbol_flags;
    const Node *body = node_field(node, "body");
    python_read_docstring(reader, symbol, node_child(body));
    read_children(reader, body);

    python->class = outer_class;
    reader->scope = outer;
    reader->enclosing = enclosing;
}
