#include "pipeline/job.h"

#include <assert.h>
#include <errno.h>

#include "analysis/import.h"
#include "base/hash.h"
#include "base/name.h"
#include "base/path.h"
#include "input/file.h"
#include "lang/comments/topics/topics.h"
#include "lang/languages.h"
#include "pipeline/inputs.h"
#include "settings/topic_project.h"

enum {
    LARGEST_SOURCE = 128 << 20,
    TELLING_LENGTH = 8192 /* of the text that decides a language */
};

static const EndingRule *ending_rule(const Settings *settings, Slice name)
{
    for (size_t i = settings->endings.count; i-- > 0;) {
        Slice ending = settings->endings.items[i].ending;
        if (name.length > ending.length && name.data[name.length - ending.length - 1] == '.' &&
            slice_equal_ignoring_case(slice_from(name, name.length - ending.length), ending))
            return &settings->endings.items[i];
    }
    return NULL;
}

static uint64_t with_language(uint64_t recipe, const Language *language, const Settings *settings)
{
    recipe = hash_with(recipe, slice_of(language->name));
    return hash_with_number(recipe, front_end_for(language, settings->topics_only)->version);
}

/* With no `language`, the file's text decides, which has not been read yet. So the recipe covers
 * every language. */
static uint64_t recipe_for(const Language *language, const Settings *settings)
{
    uint64_t recipe = hash_with_number(topics_front_end.version, settings->topics_only);
    recipe = hash_with_number(recipe, settings->project.digest);
    for (size_t i = 0; i < settings->keywords.count; i++) {
        const ExtraKeyword *extra = &settings->keywords.items[i];
        recipe = hash_with(hash_with(recipe, extra->keyword), extra->kind);
    }
    for (size_t i = 0; !language && language_at(i); i++)
        recipe = with_language(recipe, language_at(i), settings);
    return language ? with_language(recipe, language, settings) : recipe;
}

bool job_prepare(Job *job, const Settings *settings, Surveyor *surveyor)
{
    Slice name = path_name(job->found.path);
    Slice ending = slice_contains(name, '.') ? slice_after_last(name, '.') : EMPTY_SLICE;
    const EndingRule *rule = ending_rule(settings, name);
    job->language = rule ? rule->language : language_of_file_name(name);
    if (!rule && !job->language && ending.length > 0)
        job->language = language_of_ending(ending);
    if (!rule)
        job->language = topic_project_language(settings, job->found.path, job->language);
    if (settings->topics_only)
        job->analysis = NULL;
    if (!rule && (!job->language || job->language->is_left_to_records) && job->analysis)
        job->language = &analysed_language;
    job->shared_ending = !rule && ending_is_shared(ending) ? ending : EMPTY_SLICE;
    bool may_be_script =
        !rule && S_ISREG(job->found.mode) &&
        (ending.length == 0 || slice_is(ending, "cgi") || job->shared_ending.length > 0);
    if (!job->language && !may_be_script && job->found.error == 0 && !job->found.problem)
        return false;
    job->surroundings = EMPTY_SLICE;
    if (job->language)
        job->surroundings =
            survey_folder(surveyor, front_end_for(job->language, settings->topics_only),
                          path_folder(job->found.path));
    uint64_t recipe = recipe_for(job->shared_ending.length > 0 ? NULL : job->language, settings);
    recipe = hash_with(recipe, job->surroundings);
    job->encoding = settings_encoding(settings, job->found.path);
    recipe = hash_with(recipe, slice_of(job->encoding));
    job->state = (XrefFileState){.stamp = job->found.stamp, .recipe = recipe};
    if (job->analysis) {
        uint64_t stamps[] = {job->found.stamp, job->analysis->stamp};
        job->state.stamp = stamps[0] && stamps[1] ? hash_bytes(MAP_KEY(stamps)) : 0;
        job->state.recipe = hash_with_number(recipe, ANALYSIS_VERSION);
    }
    return true;
}

static JobResult skip(Job *job, const char *reason)
{
    job->reason = reason;
    return JOB_SKIPPED;
}

static JobResult skip_unreadable(Job *job, int error)
{
    if (error == ENOENT || error == ENOTDIR)
        return JOB_VANISHED;
    if (error == ENOMEM)
        return JOB_NO_MEMORY;
    /* Try again next time, since the cause can pass without a change to the file. */
    job->state.stamp = 0;
    job->found.error = error;
    job->reason = why_unread(error);
    return JOB_UNREADABLE;
}

static void extract(const Source *source, const AnalysisInputs *analysis, const Settings *settings,
                    XrefBuilder *builder)
{
    assert(source->language && source->text.data[source->text.length] == '\0');
    xref_builder_start(builder, slice_of(source->language->name));
    const char *family = source->language->family;
    xref_builder_set_realm(builder, slice_of(family ? family : source->language->name));
    const FrontEnd *front_end = front_end_for(source->language, settings->topics_only);
    if (analysis)
        analysis_extract(source, analysis, front_end, builder);
    else
        front_end->extract(source, builder);
    topic_project_add_notices(settings, source->path, builder);
    if (source->inputs)
        declare_inputs((const InputReader *)source->inputs, builder);
}

void job_extract(const Source *source, const Settings *settings, XrefBuilder *builder)
{
    extract(source, NULL, settings, builder);
}

static void note_decoding(const Job *job, Arena *scratch, XrefBuilder *builder)
{
    const char *cure = "its `encoding` under [index] in .xrefconfig";
    if (job->decoded == DECODED_BY_GUESS)
        xref_add_notice(
            builder,
            arena_format(
                scratch,
                "not UTF-8, and read as Windows-1252 though it does not look like that; name %s",
                cure));
    else if (job->decoded == DECODED_BADLY)
        xref_add_notice(builder, arena_format(scratch, "some of its bytes are not %s; check %s",
                                              job->encoding, cure));
}

static bool goes_by_text(const Job *job)
{
    return !job->language || job->shared_ending.length > 0;
}

/* The language of a job that goes by its text, whose first bytes these are. */
static const Language *language_of_bytes(const Job *job, const Settings *settings, Arena *scratch,
                                         Slice start)
{
    Slice text;
    if (decode_text_file(scratch, start, NULL, &text) == DECODED_NOTHING)
        return job->language;
    const Language *language = language_of_text(job->shared_ending, text);
    return topic_project_interpreter(settings, text, language ? language : job->language);
}

static JobResult parse(Job *job, const Settings *settings, const Source *source,
                       XrefBuilder *builder)
{
    Slice findings;
    extract(source, job->analysis, settings, builder);
    note_decoding(job, source->scratch, builder);
    XrefStatus status = xref_builder_finish(builder, &findings);
    if (status == XREF_INVALID)
        return skip(job, "it holds too many symbols and links; split it or exclude it");
    const InputReader *reader = (const InputReader *)source->inputs;
    Buffer inputs = buffer_on(source->scratch);
    for (size_t i = 0; i < reader->stamps.entries.count; i++)
        name_append(&inputs, reader->stamps.entries.items[i].key);
    job->findings = status == XREF_OK ? malloc(findings.length + inputs.length) : NULL;
    if (!job->findings)
        return JOB_NO_MEMORY;
    memcpy(job->findings, findings.data, findings.length);
    job->findings_length = findings.length;
    job->inputs = (Slice){job->findings + findings.length, inputs.length};
    memcpy(job->findings + findings.length, buffer_slice(&inputs).data, inputs.length);
    job->state.stamp = stamp_with_read_inputs(job->state.stamp, reader);
    return JOB_PARSED;
}

static Source source_for(const Job *job, const Settings *settings, Arena *scratch)
{
    return (Source){
        .path = job->found.path,
        .language = job->language,
        .keywords = settings->keywords.items,
        .keyword_count = settings->keywords.count,
        .topics_version = settings->project.version,
        .scratch = scratch,
        .surroundings = job->surroundings,
        .inputs = (Inputs *)input_reader_new(scratch),
    };
}

/* A doc generator reads a page that is a symbolic link as if it were the file that it leads to.
 * Code is another matter: it would define everything twice. */
static JobResult read_linked_page(Job *job, const Source *source, Slice *bytes)
{
    if (!job->language || !job->language->family || job->language->family[0])
        return skip(job, "a symbolic link, which xref does not follow");
    int error = read_input_bytes((InputReader *)source->inputs, job->found.path, bytes);
    if (error == 0)
        return JOB_PARSED;
    /* An empty page stands in for a missing one, so that the index knows what it waits for. */
    if (error == ENOENT || error == ENOTDIR) {
        *bytes = SLICE("");
        return JOB_PARSED;
    }
    if (error == EACCES)
        return skip_unreadable(job, error);
    job->state.stamp = 0;
    return skip(job, error == EXDEV
                         ? "a symbolic link that leaves the tree, which xref does not follow"
                         : "a symbolic link that leads to no readable file");
}

static JobResult read_regular_file(Job *job, const Settings *settings, Source *source, Slice *bytes)
{
    const FoundFile *found = &job->found;
    Arena *scratch = source->scratch;
    if (!S_ISREG(found->mode))
        return skip(job, "not a regular file");
    int error = goes_by_text(job) ? read_file(scratch, found->path.data, TELLING_LENGTH, bytes) : 0;
    if (error == 0 && goes_by_text(job) &&
        !(source->language = language_of_bytes(job, settings, scratch, *bytes)))
        return skip(job, "");
    if (error == 0 && found->size <= LARGEST_SOURCE)
        error = read_file(scratch, found->path.data, LARGEST_SOURCE + 1, bytes);
    if (error != 0)
        return skip_unreadable(job, error);
    if (found->size > LARGEST_SOURCE || bytes->length > LARGEST_SOURCE)
        return skip(job, "larger than 128 MB; split it or exclude it");
    return JOB_PARSED;
}

/* Reads and decodes the file. Returns JOB_PARSED if `source` is now ready for parsing, and
 * otherwise the job's final result. */
static JobResult load(Job *job, const Settings *settings, bool always_parses, Arena *scratch,
                      Source *source)
{
    if (job->found.problem)
        return skip(job, job->found.problem);
    if (job->found.error != 0)
        return skip_unreadable(job, job->found.error);
    *source = source_for(job, settings, scratch);
    if (!source->inputs)
        return JOB_NO_MEMORY;
    Slice bytes = EMPTY_SLICE;
    JobResult result = S_ISLNK(job->found.mode) ? read_linked_page(job, source, &bytes)
                                                : read_regular_file(job, settings, source, &bytes);
    if (result != JOB_PARSED)
        return result;

    job->state.content = hash_bytes(bytes);
    const XrefFile *known = job->known;
    bool reads_others =
        job->analysis || S_ISLNK(job->found.mode) || (known && known->inputs.length > 0);
    if (!always_parses && !reads_others && known && known->is_indexed &&
        known->state.content == job->state.content && known->state.recipe == job->state.recipe)
        return JOB_SAME_BYTES;
    job->decoded = decode_text_file(scratch, bytes, job->encoding, &source->text);
    if (job->decoded == DECODED_NOTHING)
        return skip(job, "binary; save it as UTF-8 text or exclude it");
    return JOB_PARSED;
}

bool job_read(Job *job, const Settings *settings, Arena *scratch, Source *source)
{
    return load(job, settings, true, scratch, source) == JOB_PARSED;
}

bool job_take_text(const Job *job, const Settings *settings, Arena *scratch, Slice text,
                   Source *source)
{
    *source = source_for(job, settings, scratch);
    if (decode_text_file(scratch, arena_copy(scratch, text), NULL, &source->text) ==
        DECODED_NOTHING)
        return false;
    if (goes_by_text(job))
        source->language = language_of_bytes(job, settings, scratch,
                                             arena_copy(scratch, slice_head(text, TELLING_LENGTH)));
    return source->language != NULL;
}

void job_run(Job *job, const Settings *settings, bool always_parses, Arena *scratch,
             XrefBuilder *builder)
{
    Source source;
    assert(!job->findings);
    job->result = load(job, settings, always_parses, scratch, &source);
    if (job->result == JOB_PARSED)
        job->result = parse(job, settings, &source, builder);
    if (scratch->failed)
        job->result = JOB_NO_MEMORY;
    arena_reset(scratch);
}
