/* A job reads, decodes and parses one file.
 *
 * To avoid needless work, the index keeps three hashes for each file. The *stamp* covers its size
 * and times, and those of its inputs (see inputs.h): if that is unchanged, the file is not read.
 * The *content* covers its bytes: if that is unchanged, it is not parsed. The *recipe* covers all
 * else that decides its findings, such as the settings, the front end's version and the survey of
 * its folder: if that has changed, the file is parsed again in any case. */
#ifndef XREF_PIPELINE_JOB_H
#define XREF_PIPELINE_JOB_H

#include "analysis/inputs.h"
#include "input/text.h"
#include "pipeline/surveyor.h"
#include "settings/settings.h"
#include "watch/scan.h"

typedef enum {
    JOB_PARSED,
    JOB_SAME_BYTES,
    JOB_SKIPPED,    /* for `reason`; silently if that is empty */
    JOB_UNREADABLE, /* for `reason`, and `found.error` */
    JOB_VANISHED,
    JOB_NO_MEMORY,
} JobResult;

typedef struct {
    FoundFile found;
    const Language *language;       /* NULL if only its text can tell */
    Slice shared_ending;            /* its ending, if its text can overrule that */
    const XrefFile *known;          /* what the index holds, or NULL */
    const AnalysisInputs *analysis; /* or NULL; set it before job_prepare */
    Slice surroundings;
    const char *encoding; /* if it turns out not to be Unicode, or NULL */
    XrefFileState state;

    Decoded decoded;
    JobResult result;
    const char *reason;
    char *findings; /* from malloc, since it crosses threads; whoever takes the job frees it */
    size_t findings_length;
    Slice inputs; /* as XrefFile has them; they lie in the same memory */
} Job;

/* Sets the job's language, surroundings and recipe. Returns false if the file is of no interest. */
bool job_prepare(Job *job, const Settings *settings, Surveyor *surveyor);

/* Reads and parses the file, unless it has the known bytes and `always_parses` is false. */
void job_run(Job *job, const Settings *settings, bool always_parses, Arena *scratch,
             XrefBuilder *builder);

/* The two halves of job_run, for a caller that wants the source itself or has its own builder. */
bool job_read(Job *job, const Settings *settings, Arena *scratch, Source *source);
void job_extract(const Source *source, const Settings *settings, XrefBuilder *builder);

/* Like job_read, with `text` in place of what is on disk. */
bool job_take_text(const Job *job, const Settings *settings, Arena *scratch, Slice text,
                   Source *source);

#endif
