/* `mod`, `use` and `extern crate`. */
#include "base/path.h"
#include "lang/code/rust/walk.h"
#include "lang/code/tree_sitter/settle.h"

/* ---- Modules --------------------------------------------------------------------------------- */

void rust_note_visibility(Reader *reader, Slice identifier, bool is_public)
{
    RustModule *module = rust_of(reader)->module;
    if (reader->scope != module->scope || identifier.length == 0)
        return;
    if (is_public) {
        name_append(&module->public_names, identifier);
    } else {
        name_append(&module->private_names, SLICE("!"));
        buffer_append(&module->private_names, identifier);
    }
}

static void finish_module(Reader *reader, RustModule *module)
{
    for (size_t i = 0; i < module->imports.count; i++) {
        Binding *import = module->imports.items[i];
        if (import->symbol && binding_in(reader, module->scope, import->identifier, RUST_MODULES)) {
            import->spaces = XREF_SPACE_BIT(RUST_OVER_MODULE);
            import->symbol->entity.definition.space = RUST_OVER_MODULE;
        }
    }
    if (module->has_public_glob) {
        name_append(&module->public_names, buffer_slice(&module->private_names));
        name_append(&module->public_names, SLICE("*"));
    }
    if (module->symbol)
        module->symbol->entity.definition.exports = buffer_slice(&module->public_names);
}

void rust_read_module_body(Reader *reader, Symbol *symbol, Name name, const Node *body)
{
    Rust *rust = rust_of(reader);
    RustModule *module = ARENA_NEW(reader->arena, RustModule);
    if (!module)
        return;
    RustModule *outer = rust->module;
    Scope *outer_scope = reader->scope;
    reader->scope = rust->prelude; /* a module sees nothing of those around it */
    Scope *scope =
        symbol ? scope_open_named(reader, SCOPE_MODULE, name) : scope_open(reader, SCOPE_MODULE);
    if (symbol)
        scope_add_fallback(reader, scope, use_scope(reader, name), XREF_ALL_SPACES);
    *module = (RustModule){symbol, name, scope, buffer_on(reader->arena),
                           .private_names = buffer_on(reader->arena)};
    rust->module = module;

    rust_document_from_within(reader, symbol, body);
    read_children(reader, body);
    finish_module(reader, module);
    rust->module = outer;
    reader->scope = outer_scope;
}

/* The file that `#[path = "..."]` names, or nothing. */
static Slice path_attribute(const Node *item)
{
    for (const Node *above = item->previous; node_is(above, "attribute_item");
         above = above->previous) {
        if (node_says(node_child(above->child), "path"))
            return node_text(node_child(node_field(above->child, "value")));
    }
    return EMPTY_SLICE;
}

/* A file's module is named after its place. If `mod name;` gives it another name, that is an alias.
 */
static void read_file_module(Reader *reader, const Node *node, Slice identifier)
{
    Rust *rust = rust_of(reader);
    Name here = rust->module->name;
    Name own = name_join(reader->arena, here, identifier);
    Name target = slice_equal(here, reader->module)
                      ? name_join(reader->arena, rust->submodules, identifier)
                      : own;
    Slice written = path_attribute(node);
    Name placed = written.length == 0
                      ? EMPTY_SLICE
                      : module_of_file(reader->arena, &rust->crates,
                                       path_resolve(reader->arena,
                                                    path_folder(reader->source->path), written));
    target = placed.length > 0 ? placed : target;

    Use *file = use_as(
        use_member(reader, use_scope(reader, name_parent(target)), name_last(target), RUST_MODULES),
        XREF_IMPORT);
    use_written_as(reader, file, identifier);
    Sort sort = {"module", RUST_MODULE, 0};
    if (!slice_equal(target, own)) {
        declare_import(reader, reader->scope, identifier, sort, file);
        rust_document(reader, NULL, node);
        return;
    }
    bind_name(reader, reader->scope, identifier, RUST_MODULES)->origin = file;
    /* The declaration is kept only to lend its comment to the file. */
    sort.flags = XREF_DECLARATION;
    Symbol *declaration = define(reader, here, identifier, sort, node);
    declaration->is_withdrawn = !rust_document(reader, declaration, node);
}

void rust_read_module(Reader *reader, const Node *node)
{
    Slice identifier = node_text(node_field(node, "name"));
    const Node *body = node_field(node, "body");
    if (identifier.length == 0)
        return;
    rust_note_visibility(reader, identifier, rust_is_public(node));
    if (!body) {
        read_file_module(reader, node, identifier);
        return;
    }
    Symbol *symbol =
        declare(reader, reader->scope, identifier, (Sort){"module", RUST_MODULE, XREF_SCOPE}, node)
            ->symbol;
    rust_set_visibility(symbol, node);
    symbol_set_prototype(reader, symbol, node, body);
    Name enclosing = reader_enter(reader, symbol);
    rust_document(reader, symbol, node);
    rust_read_module_body(
        reader, symbol, name_join(reader->arena, rust_of(reader)->module->name, identifier), body);
    reader->enclosing = enclosing;
}

/* ---- Imports --------------------------------------------------------------------------------- */

/* The uses for `crate`, `self` and `super` have no identifier, but a route needs one. This gives
 * the same module by its name. */
static Use *as_named(Reader *reader, Use *use)
{
    if (!use || use->identifier.length > 0 || use->meaning.scope_count == 0)
        return use;
    Name module = use->meaning.scopes[0];
    return use_member(reader, use_scope(reader, name_parent(module)), name_last(module),
                      RUST_MODULES);
}

static void bind_import(Reader *reader, const Node *statement, Slice identifier, Use *origin)
{
    origin = use_as(as_named(reader, origin), XREF_IMPORT);
    if (!origin || identifier.length == 0 || slice_is(identifier, "_"))
        return;
    origin->flags |= XREF_NARROWED;
    /* `pub use a::B as C` makes a new public name, so a page may link to it as just `C`. */
    bool is_new = rust_is_public(statement) && !slice_equal(identifier, origin->identifier);
    Binding *binding =
        declare_import(reader, reader->scope, identifier,
                       (Sort){"import", RUST_IMPORT, is_new ? XREF_IN_MODULE : 0}, origin);
    rust_note_visibility(reader, identifier, rust_is_public(statement));
    if (reader->scope == rust_of(reader)->module->scope)
        ARRAY_PUSH(reader->arena, &rust_of(reader)->module->imports, binding);
}

static Use *root_of(Use *use)
{
    while (use->object)
        use = use->object;
    return use;
}

/* Whether the module encloses the current one. If so, `use super::*` brings in its private items
 * too. */
static bool is_ancestor(Reader *reader, Use *module)
{
    if (root_of(module)->scope)
        return false;
    Meaning meaning = settle_members(reader, module);
    Name name = rust_of(reader)->module->name;
    while (name.length > 0 && (meaning.scope_count == 0 || !slice_equal(name, meaning.scopes[0])))
        name = name_parent(name);
    return name.length > 0;
}

static void read_glob(Reader *reader, const Node *statement, Use *source)
{
    RustModule *module = rust_of(reader)->module;
    if (!source)
        return;
    if (reader->scope != module->scope || !module->symbol) {
        scope_add_fallback(reader, reader->scope, source, XREF_ALL_SPACES);
        return;
    }
    source = use_as(as_named(reader, source), XREF_IMPORT);
    if (!is_ancestor(reader, source))
        source->flags |= XREF_EXPORTED;
    symbol_add_route(reader, module->symbol, source);
    module->has_public_glob |= rust_is_public(statement);
}

static void read_use_tree(Reader *reader, const Node *statement, const Node *tree, Use *start)
{
    if (node_is(tree, "use_list")) {
        FOR_EACH_CHILD (branch, tree)
            read_use_tree(reader, statement, branch, start);
    } else if (node_is(tree, "scoped_use_list")) {
        const Node *path = node_field(tree, "path");
        read_use_tree(reader, statement, node_field(tree, "list"),
                      path ? rust_read_path(reader, path, start, RUST_SCOPES) : start);
    } else if (node_is(tree, "use_wildcard")) {
        read_glob(reader, statement,
                  tree->child ? rust_read_path(reader, tree->child, start, RUST_SCOPES) : start);
    } else if (node_is(tree, "use_as_clause")) {
        bind_import(reader, statement, node_text(node_field(tree, "alias")),
                    rust_read_path(reader, node_field(tree, "path"), start, RUST_ITEMS));
    } else if (tree && !node_is(tree, "ERROR")) {
        Use *origin = rust_read_path(reader, tree, start, RUST_ITEMS);
        bind_import(reader, statement, origin ? origin->identifier : EMPTY_SLICE, origin);
    }
}

void rust_read_use(Reader *reader, const Node *node)
{
    read_use_tree(reader, node, node_field(node, "argument"), NULL);
    rust_document(reader, NULL, node);
}

void rust_read_extern_crate(Reader *reader, const Node *node)
{
    Slice name = node_text(node_field(node, "name"));
    const Node *alias = node_field(node, "alias");
    Use *crate =
        slice_is(name, "self") ? rust_of(reader)->crate_root : use_name(reader, name, RUST_MODULES);
    if (crate->scope)
        crate->scope = rust_of(reader)->prelude;
    /* In 2015 a lone name is looked for in the crate's root too, where this alias would be. */
    if (alias || !rust_of(reader)->crates.is_2015)
        bind_import(reader, node, alias ? alias->text : name, crate);
    else
        use_as(crate, XREF_IMPORT);
}
