#include "commands/look_up.h"

#include "base/memory.h"
#include "client/client.h"
#include "commands/print.h"

/* These fill in only what text shows. */

/* Returns `symbol`, or NULL if the record is no map. */
static const XrefSymbol *read_symbol(const msgpack_object *record, XrefSymbol *symbol)
{
    if (!record || record->type != MSGPACK_OBJECT_MAP)
        return NULL;
    *symbol = (XrefSymbol){
        .file = wire_field_text(record, "file"),
        .span = wire_span(record),
        .symbol = wire_field_text(record, "symbol"),
        .kind = wire_field_text(record, "kind"),
        .summary = wire_field_text(record, "summary"),
        .is_declaration = wire_flag(record, "declaration"),
        .depth = -1,
    };
    return symbol;
}

static XrefStatus print_symbol_record(Session *session, const msgpack_object *record)
{
    XrefSymbol symbol = {0};
    XrefSymbol origin;
    read_symbol(record, &symbol);
    symbol.origin = read_symbol(wire_field(record, "origin"), &origin);
    return print_answer(session, &(XrefAnswer){XREF_ANSWER_SYMBOL, .symbol = &symbol});
}

static XrefStatus print_link_record(Session *session, const msgpack_object *record, Slice type)
{
    XrefSymbol target;
    XrefLink link = {
        .file = wire_field_text(record, "file"),
        .span = wire_span(record),
        .text = wire_field_text(record, "text"),
        .enclosing = wire_field_text(record, "enclosing"),
        .target = read_symbol(wire_field(record, "target"), &target),
        .is_ambiguous = wire_flag(record, "ambiguous"),
    };
    while (link.type + 1 < XREF_TYPE_COUNT && !slice_is(type, xref_type_name(link.type)))
        link.type++;
    return print_answer(session, &(XrefAnswer){XREF_ANSWER_LINK, .link = &link});
}

static XrefStatus print_record(void *context, const msgpack_object *record)
{
    Session *session = context;
    if (session->options.json) {
        wire_replay(record, &session->output.json);
        return output_end_record(&session->output, '\n');
    }
    Slice type = wire_field_text(record, "type");
    return type.length ? print_link_record(session, record, type)
                       : print_symbol_record(session, record);
}

XrefStatus look_up_and_print(Session *session, const char *method, Slice name)
{
    memory_keep_freed();
    return client_query(session, (FollowUp){method, {"name", name}, print_record, session});
}
