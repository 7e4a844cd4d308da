/* Decides which doc comments describe an item, and what their links can mean from there. */
#include "lang/comments/rustdoc/rustdoc.h"

#include "lang/code/rust/walk.h"
#include "lang/shared/text.h"

static const char prelude[] =
    "AsMut AsRef Box Clone Copy Debug Default DoubleEndedIterator Drop Eq Err ExactSizeIterator "
    "Extend Fn FnMut FnOnce From FromIterator Hash Into IntoIterator Iterator None Ok Option Ord "
    "PartialEq PartialOrd Result Send Sized Some String Sync ToOwned ToString TryFrom TryInto "
    "Unpin "
    "Vec array assert assert_eq assert_ne bool cfg char dbg debug_assert drop eprint eprintln f32 "
    "f64 false fn format format_args i128 i16 i32 i64 i8 isize matches never panic pointer print "
    "println reference slice str thread_local todo true tuple u128 u16 u32 u64 u8 unimplemented "
    "unit unreachable usize vec write writeln";

bool rust_is_in_prelude(Slice identifier)
{
    return word_is_among(identifier, prelude);
}

/* 0 for a role that rustdoc does not have. */
static unsigned spaces_of_role(Slice role)
{
    if (role.length == 0)
        return RUST_ITEMS | RUST_METHODS | RUST_FIELDS;
    if (word_is_among(role, "struct enum trait union type variant"))
        return RUST_TYPES;
    if (word_is_among(role, "mod module"))
        return RUST_MODULES | XREF_SPACE_BIT(RUST_IMPORT);
    if (word_is_among(role, "fn function method tymethod const constant static value"))
        return RUST_VALUES & ~XREF_SPACE_BIT(RUST_TYPE);
    return slice_is(role, "field")               ? RUST_FIELDS
           : word_is_among(role, "macro derive") ? RUST_MACROS
                                                 : 0;
}

/* Takes any `crate`, `self` and `super` off the name, and returns the module that they lead to, or
 * NULL. If nothing else is left, the link is to that module, from its parent. */
static Use *anchor_link(Reader *reader, DocLink *link)
{
    Use *object = NULL;
    Slice first;
    for (Name rest = link->name;
         name_next(&rest, &first) && word_is_among(first, "crate self super");) {
        object = rust_step(reader, object, first, RUST_MODULES);
        link->name = rest;
    }
    if (!object || link->name.length > 0 || object->meaning.scope_count == 0)
        return object;
    link->name = name_last(object->meaning.scopes[0]);
    link->spaces = RUST_MODULES;
    return use_scope(reader, name_parent(object->meaning.scopes[0]));
}

static void add_link(Reader *reader, const Doc *doc, DocLink link)
{
    link.spaces = spaces_of_role(link.role);
    if (link.spaces == 0)
        return;
    if (rust_is_in_prelude(word_at(link.name)))
        link.flags &= ~(unsigned)XREF_EXPLICIT;
    Use *module = anchor_link(reader, &link);
    use_doc_link(reader, doc, link, (LinkOrigin){reader->scope, module, RUST_SCOPES});
}

/* Reads the doc comments among those from `first` up to `end`. False if there are none. */
static bool read_comments(Reader *reader, Symbol *symbol, size_t first, size_t end, bool is_inner)
{
    const Slice *comments = reader->comments.items;
    while (first < end && !rustdoc_is_doc(comments[first], is_inner))
        first++;
    while (first < end && !rustdoc_is_doc(comments[end - 1], is_inner))
        end--;
    if (first >= end)
        return false;
    Doc doc = rustdoc_parse(reader->source, comments + first, end - first, is_inner);
    symbol_describe(symbol, &doc,
                    slice_between(comments[first].data, slice_end(comments[end - 1])));
    for (size_t i = 0; i < doc.links.count; i++)
        add_link(reader, &doc, doc.links.items[i]);
    return true;
}

bool rust_document(Reader *reader, Symbol *symbol, const Node *item)
{
    const Node *top = item;
    while (node_is(top->previous, "attribute_item"))
        top = top->previous;
    size_t first;
    comments_before(reader, top->text.data, &first);
    return read_comments(reader, symbol, first, comment_from(reader, item->text.data), false);
}

void rust_document_from_within(Reader *reader, Symbol *symbol, const Node *body)
{
    const Node *first = node_child(body);
    while (node_is(first, "inner_attribute_item") || node_is(first, "shebang"))
        first = first->next;
    Slice whole = body && body->parent ? body->text : reader->source->text;
    read_comments(reader, symbol, comment_from(reader, whole.data),
                  comment_from(reader, first ? first->text.data : whole.data + whole.length), true);
}
