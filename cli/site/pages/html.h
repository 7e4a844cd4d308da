/* The pieces of HTML that all pages share: escaped text, links, and the frame around the content.
 * Whatever comes from the tree must go through html_text, so that it can never become markup. */
#ifndef XREF_SITE_HTML_H
#define XREF_SITE_HTML_H

#include "base/buffer.h"

/* Appends text, fit for an element or for a quoted attribute. */
void html_text(Buffer *out, Slice text);

/* The same, in the colours that `classes` give it: a letter or a space for each byte. */
void html_highlighted(Buffer *out, Slice text, Slice classes);

/* `attributes` starts with a space, or is empty. */
void html_element(Buffer *out, const char *tag, const char *attributes, Slice text);

/* `address` and `anchor` are as address.h makes them. Either may be empty. */
void html_open_link(Buffer *out, Slice address, Slice anchor);
void html_link(Buffer *out, Slice address, Slice anchor, Slice text);

/* A coloured letter that stands for a kind of symbol. */
void html_kind(Buffer *out, Slice kind);

typedef struct {
    Slice project; /* its name */
    Slice page;    /* this page's path in the site */
    Slice title;
    Slice path; /* of the file or the folder that it shows, if any */
} PageFrame;

/* To write a page, call the first, write what goes above the file tree in the side bar, call the
 * second, write the content, and call the third. */
void html_start_page(Buffer *out, const PageFrame *frame);
void html_middle_of_page(Buffer *out);
void html_end_page(Buffer *out);

/* The frame's path as a heading, with a link for each folder on the way. */
void html_path_heading(Buffer *out, const PageFrame *frame);

#endif
