/* `complete` lists what may stand in place of the last word of a command line. The shells' scripts
 * only pass the words in and show the result, so everything that they offer comes from the tables
 * of commands and options, and from the index. */
#include "base/map.h"
#include "base/name.h"
#include "client/outline.h"
#include "commands/flags.h"

/* Nobody reads more offers than this, and the limit keeps completion quick in a large tree. */
enum { MOST_OFFERS = 2000 };

typedef struct {
    Session *session;
    const Command *command; /* NULL until the line names one */
    size_t operand_count;
    const Flag *open_flag; /* whose value is being typed */
    bool takes_flags;
    Slice kept;  /* the start of the last word that every offer repeats, such as `--kind=use,` */
    Slice typed; /* the rest of it */
    Map offered;
} Completion;

static XrefStatus offer(Completion *completion, Slice word, Slice summary)
{
    if (!slice_starts_with(word, completion->typed))
        return XREF_OK;
    MapEntry *entry = map_add(&completion->offered, word);
    if (!entry)
        return FAIL_NO_MEMORY();
    if (entry->number++ > 0)
        return XREF_OK;
    Output *output = &completion->session->output;
    output_text(output, STYLE_PLAIN, completion->kept);
    output_text(output, STYLE_PLAIN, word);
    buffer_append_byte(&output->held, '\t');
    output_text(output, STYLE_PLAIN, summary);
    return output_end_record(output, '\n');
}

static void keep_typed(Completion *completion, size_t length)
{
    completion->kept.length += length;
    completion->typed = slice_from(completion->typed, length);
}

/* A key press must not wait for a scan, nor leave an index behind. With no index there is nothing
 * to offer, which is no error. */
static XrefStatus ask_index(Completion *completion, XrefQuery query, XrefSink sink)
{
    Session *session = completion->session;
    session->options.no_sync = true;
    XrefStatus status = session_locate(session, false);
    if (status == XREF_OK)
        status = session_open_store(session);
    if (status != XREF_OK)
        return XREF_OK;
    status = xref_query(session->store, &query, sink);
    return status == XREF_ABSENT ? XREF_OK : status;
}

static XrefStatus offer_consumer(void *completion, const XrefAnswer *answer)
{
    return offer(completion, answer->consumer->name, EMPTY_SLICE);
}

typedef struct {
    Completion *completion;
    Name qualifier;
} SymbolSearch;

static XrefStatus offer_symbol(void *context, const XrefAnswer *answer)
{
    const SymbolSearch *search = context;
    const XrefSymbol *symbol = answer->symbol;
    if (is_file_symbol(symbol) || !qualifier_fits(name_parent(symbol->name), search->qualifier))
        return XREF_OK;
    TRY(offer(search->completion, name_last(symbol->name), symbol->kind));
    return search->completion->offered.entries.count < MOST_OFFERS ? XREF_OK : XREF_ABSENT;
}

/* Completes one identifier at a time, as a shell does with the folders of a path: after `Shape.` it
 * offers the members of Shape. */
static XrefStatus offer_symbols(Completion *completion)
{
    Slice written = completion->typed;
    Slice head = written;
    while (head.length > 0 && !slice_ends_with(head, SLICE(".")) &&
           !slice_ends_with(head, SLICE("::")))
        head.length--;
    keep_typed(completion, head.length);
    SymbolSearch search = {completion, name_parse(&completion->session->arena, head)};
    return ask_index(completion, (XrefQuery){XREF_QUERY_SEARCH, .name = written},
                     (XrefSink){offer_symbol, &search});
}

/* Offers the values for a placeholder such as NAME. For a path, exit status 1 tells the shell to
 * offer files. Any other placeholder, such as TITLE, has nothing to offer. */
static XrefStatus offer_values(Completion *completion, Slice placeholder)
{
    if (word_is_among(placeholder, "NAME PREFIX SCOPE TEXT TYPE"))
        return offer_symbols(completion);
    if (slice_is(placeholder, "CONSUMER"))
        return ask_index(completion, (XrefQuery){.kind = XREF_QUERY_CONSUMERS},
                         (XrefSink){offer_consumer, completion});
    completion->session->exit_status =
        word_is_among(placeholder, "CMD DIR FILE IN OUT OUTDIR PATH");
    return XREF_OK;
}

/* FILE for `[FILE...]` and for `FILE:LINE[:COL]`. */
static Slice first_placeholder(Slice text)
{
    text = slice_from(text, slice_starts_with(text, SLICE("[")));
    size_t length = 0;
    while (length < text.length && is_letter(text.data[length]))
        length++;
    return slice_head(text, length);
}

static XrefStatus offer_flag_values(Completion *completion, const Flag *flag)
{
    if (!flag->items)
        return offer_values(completion, first_placeholder(slice_of(flag->value)));
    keep_typed(completion,
               completion->typed.length - slice_after_last(completion->typed, ',').length);
    Slice item;
    for (Slice rest = slice_of(flag->items); slice_next(&rest, ',', &item);)
        TRY(offer(completion, item, EMPTY_SLICE));
    return XREF_OK;
}

static XrefStatus offer_flags(Completion *completion)
{
    Slice value = completion->typed;
    Slice name;
    if (slice_contains(value, '=') && slice_next(&value, '=', &name)) {
        const Flag *flag = flag_named(name);
        keep_typed(completion, name.length + 1);
        return flag ? offer_flag_values(completion, flag) : XREF_OK;
    }
    for (const Flag *flag = flags; flag->name; flag++) {
        if (flag_belongs_to(flag, NULL) || flag_belongs_to(flag, completion->command))
            TRY(offer(completion, slice_of(flag->name), slice_of(flag->summary)));
    }
    return XREF_OK;
}

static XrefStatus offer_commands(Completion *completion)
{
    for (const Command *command = commands; command->name; command++)
        TRY(offer(completion, slice_of(command->name), slice_of(command->summary)));
    return XREF_OK;
}

static XrefStatus offer_operands(Completion *completion)
{
    const Command *command = completion->command;
    if (command->choices && completion->operand_count == 0) {
        for (const Choice *choice = command->choices; choice->name; choice++)
            TRY(offer(completion, slice_of(choice->name), slice_of(choice->summary)));
        return XREF_OK;
    }
    Slice word;
    size_t position = 0;
    for (Slice rest = slice_of(command->synopsis); slice_next(&rest, ' ', &word); position++) {
        bool repeats = slice_contains(word, '.');
        if (position == completion->operand_count || repeats)
            return offer_values(completion, first_placeholder(word));
    }
    return XREF_OK;
}

/* Only the values of -C and --db matter here, since they say where the index is. */
static void read_value(Completion *completion, Slice value)
{
    Options *options = &completion->session->options;
    size_t offset = completion->open_flag->offset;
    if (offset == offsetof(Options, folder))
        options->folder = value.data;
    else if (offset == offsetof(Options, database))
        options->database = value.data;
    /* --exec takes all that follows. */
    if (offset != offsetof(Options, exec))
        completion->open_flag = NULL;
}

static void read_flag(Completion *completion, Slice word)
{
    Slice value = word;
    Slice name = word;
    slice_next(&value, '=', &name);
    const Flag *flag = flag_named(name);
    completion->takes_flags = !slice_is(word, "--");
    completion->open_flag = flag && flag->value ? flag : NULL;
    if (completion->open_flag && name.length < word.length)
        read_value(completion, value);
}

/* Unlike the parser of real command lines, this passes over mistakes. */
static void read_word(Completion *completion, Slice word)
{
    if (completion->open_flag)
        read_value(completion, word);
    else if (completion->takes_flags && word.length > 1 && word.data[0] == '-')
        read_flag(completion, word);
    else if (completion->command)
        completion->operand_count++;
    else
        completion->command = command_named(word);
}

XrefStatus run_complete(Session *session, const Command *command)
{
    (void)command;
    const SliceArray *words = &session->options.words;
    Slice last = words->count > 0 ? words->items[words->count - 1] : EMPTY_SLICE;
    Completion completion = {session, .takes_flags = true, .kept = slice_head(last, 0),
                             .typed = last, .offered = map_on(&session->arena)};
    for (size_t i = 0; i + 1 < words->count; i++)
        read_word(&completion, words->items[i]);

    if (completion.open_flag)
        return offer_flag_values(&completion, completion.open_flag);
    if (completion.takes_flags && slice_starts_with(last, SLICE("-")))
        return offer_flags(&completion);
    return completion.command ? offer_operands(&completion) : offer_commands(&completion);
}
