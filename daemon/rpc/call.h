/* A Call is one RPC request that is being answered. A method reads its named parameters with these
 * functions, checks them all at once with check_parameters, and then writes its result. */
#ifndef XREF_RPC_CALL_H
#define XREF_RPC_CALL_H

#include "rpc/server.h"

typedef struct {
    Server *server;
    Connection *connection;
    const char *method;
    XrefQueryKind query;              /* if the method is one */
    const msgpack_object *parameters; /* a map, or NULL */
    const char *bad_parameter;
    SliceArray known_keys; /* the parameters that the method has asked for */
    Arena arena;
    Buffer result;
    Packer packer; /* on the result */
    Buffer answers;
    size_t answer_count;
    bool streams; /* each answer goes out at once, as a notification */
} Call;

/* Each returns a zero value for a parameter that is absent, nil or of the wrong type. */
const msgpack_object *typed_parameter(Call *call, const char *key, msgpack_object_type type);
Slice text_parameter(Call *call, const char *key);
bool flag_parameter(Call *call, const char *key);
uint32_t number_parameter(Call *call, const char *key);
SliceArray texts_parameter(Call *call, const char *key);

/* XREF_INVALID if one of those met the wrong type. */
XrefStatus check_parameters(const Call *call);

/* Logs each parameter that the method has not asked for, and tells a client that takes notices. It
 * is no error, since programs may have long been passing it. */
void report_unknown_parameters(Call *call);

/* A sink's function, whose context is the call. It keeps each answer for write_answers. */
XrefStatus collect_answer(void *context, const XrefAnswer *answer);

/* The sink that streams the answers if the client asked for that, and otherwise collects them. */
XrefSink sink_of(Call *call);

/* Appends the collected answers to the result, as an array. */
XrefStatus write_answers(Call *call);

#endif
