/* A class's relatives, as an indented tree or as a graph in Graphviz's language. */
#include "base/map.h"
#include "commands/commands.h"

typedef struct {
    Output *output;
    Map nodes; /* a class's name and place; entry N is node N */
    Map edges;
} Graph;

/* In a label, Graphviz gives meaning to backslashes and to `&entities;`. */
static void append_label_text(Buffer *out, Slice text)
{
    for (size_t i = 0; i < text.length; i++) {
        unsigned char byte = (unsigned char)text.data[i];
        if (byte == '&')
            buffer_append_string(out, "&amp;");
        else if (byte == '"' || byte == '\\')
            buffer_format(out, "\\%c", byte);
        else
            buffer_append_byte(out, (char)(byte < ' ' ? ' ' : byte));
    }
}

/* Declares the node if it is new. `symbol` is NULL for a class from outside the tree. */
static size_t node_of(Graph *graph, Slice name, const XrefSymbol *symbol, const char *style)
{
    Buffer key = buffer_on(graph->nodes.arena);
    buffer_append(&key, name);
    if (symbol)
        buffer_format(&key, "\n%.*s:%u", SLICE_ARGUMENTS(symbol->file), symbol->span.line);
    size_t known_count = graph->nodes.entries.count;
    const MapEntry *entry = map_add(&graph->nodes, buffer_slice(&key));
    size_t node = entry ? (size_t)(entry - graph->nodes.entries.items) : 0;
    if (graph->nodes.entries.count > known_count) {
        Buffer *out = &graph->output->held;
        buffer_format(out, "  n%zu [style=%s, label=\"", node, style);
        append_label_text(out, name);
        buffer_append_string(out, "\"];\n");
    }
    return node;
}

static XrefStatus add_relative(void *context, const XrefAnswer *answer)
{
    Graph *graph = context;
    const XrefRelative *relative = answer->relative;
    const char *style = !relative->symbol ? "dashed" : relative->of ? "solid" : "bold";
    size_t node = node_of(graph, relative->name, relative->symbol, style);
    if (!relative->of)
        return XREF_OK;
    size_t other = node_of(graph, relative->of->symbol, relative->of, "solid");
    bool is_parent = relative->relation == XREF_PARENT;
    size_t edge[] = {is_parent ? other : node, is_parent ? node : other};
    MapEntry *drawn = map_add(&graph->edges, MAP_KEY(edge));
    if (drawn && drawn->number++ == 0)
        buffer_format(&graph->output->held, "  n%zu -> n%zu;\n", edge[0], edge[1]);
    return XREF_OK;
}

XrefStatus run_hierarchy(Session *session, const Command *command)
{
    if (!session->options.dot)
        return run_query(session, command);
    if (session->options.json)
        return FAIL(XREF_INVALID, "--dot and --json are two formats; choose one");
    Graph graph = {&session->output, map_on(&session->arena), map_on(&session->arena)};
    Buffer *out = &session->output.held;
    buffer_append_string(out, "digraph hierarchy {\n  rankdir=BT;\n  node [shape=box];\n"
                              "  edge [arrowhead=empty];\n");
    XrefQuery query = {.kind = command->query, .name = session->options.words.items[0]};
    TRY(xref_query(session->store, &query, (XrefSink){add_relative, &graph}));
    buffer_append_string(out, "}\n");
    session->exit_status = graph.nodes.entries.count == 0;
    return XREF_OK;
}
