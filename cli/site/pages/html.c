#include "site/pages/html.h"

#include "base/unicode.h"
#include "site/pages/address.h"

void html_text(Buffer *out, Slice text)
{
    static const char *const entities[128] = {
        ['<'] = "&lt;", ['>'] = "&gt;", ['&'] = "&amp;", ['"'] = "&quot;", ['\0'] = " "};
    size_t done = 0;
    for (size_t i = 0; i < text.length; i++) {
        unsigned char byte = (unsigned char)text.data[i];
        const char *replacement = byte < 0x80 ? entities[byte] : NULL;
        if (byte >= 0x80) {
            uint32_t character;
            size_t length = utf8_decode(slice_from(text, i), &character);
            replacement = length ? NULL : "\xef\xbf\xbd";
            i += length ? length - 1 : 0;
        }
        if (replacement) {
            buffer_append(out, (Slice){text.data + done, i - done});
            buffer_append_string(out, replacement);
            done = i + 1;
        }
    }
    buffer_append(out, slice_from(text, done));
}

void html_highlighted(Buffer *out, Slice text, Slice classes)
{
    classes = slice_head(classes, text.length);
    for (size_t start = 0, end = 0; start < classes.length; start = end) {
        char class = classes.data[start];
        while (end < classes.length && classes.data[end] == class)
            end++;
        if (is_letter(class)) {
            buffer_append(out, SLICE("<span class=\""));
            buffer_append_byte(out, class);
            buffer_append(out, SLICE("\">"));
        }
        html_text(out, (Slice){text.data + start, end - start});
        if (is_letter(class))
            buffer_append(out, SLICE("</span>"));
    }
    html_text(out, slice_from(text, classes.length));
}

void html_element(Buffer *out, const char *tag, const char *attributes, Slice text)
{
    buffer_format(out, "<%s%s>", tag, attributes);
    html_text(out, text);
    buffer_format(out, "</%s>", tag);
}

void html_open_link(Buffer *out, Slice address, Slice anchor)
{
    buffer_append(out, SLICE("<a href=\""));
    buffer_append(out, address);
    if (anchor.length > 0)
        buffer_append_byte(out, '#');
    buffer_append(out, anchor);
    buffer_append(out, SLICE("\">"));
}

void html_link(Buffer *out, Slice address, Slice anchor, Slice text)
{
    html_open_link(out, address, anchor);
    html_text(out, text);
    buffer_append(out, SLICE("</a>"));
}

void html_kind(Buffer *out, Slice kind)
{
    char letter = (char)(kind.length > 0 && is_letter(kind.data[0]) ? to_upper(kind.data[0]) : '?');
    buffer_append(out, SLICE("<i class=\"kind\" title=\""));
    html_text(out, kind);
    buffer_format(out, "\">%c</i>", letter);
}

static const char *address_of(const PageFrame *frame, Buffer *out, const char *page)
{
    return address_from(out->arena, frame->page, slice_of(page)).data;
}

void html_start_page(Buffer *out, const PageFrame *frame)
{
    /* Should escaping ever fail, the policy still lets nothing run but the site's own script. */
    buffer_append_string(
        out, "<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
             "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
             "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
             "script-src 'self' file:; style-src 'self' file:; img-src 'self' data:\">\n<title>");
    html_text(out, frame->title);
    buffer_append_string(out, frame->title.length ? " · " : "");
    html_text(out, frame->project);
    buffer_format(out,
                  "</title>\n<link rel=\"stylesheet\" href=\"%s\"><script src=\"%s\"></script>\n"
                  "</head><body><header><button class=\"menu\" aria-label=\"Outline and files\" "
                  "aria-expanded=\"false\"></button><a class=\"project\" href=\"%s\">",
                  address_of(frame, out, INDEX_FOLDER "/site.css"),
                  address_of(frame, out, INDEX_FOLDER "/site.js"),
                  address_of(frame, out, "index.html"));
    html_text(out, frame->project);
    buffer_format(out,
                  "</a><div class=\"search\"></div><a href=\"%s\">Index</a><button class=\"theme\" "
                  "aria-label=\"Light or dark\"></button></header>\n<aside>",
                  address_of(frame, out, INDEX_FOLDER "/index.html"));
}

void html_middle_of_page(Buffer *out)
{
    buffer_append_string(out, "</aside>\n<main tabindex=\"-1\">");
}

void html_end_page(Buffer *out)
{
    buffer_append_string(out, "</main></body></html>\n");
}

void html_path_heading(Buffer *out, const PageFrame *frame)
{
    buffer_append_string(out, "<h1>");
    Slice name = frame->project;
    for (Slice rest = frame->path; slice_next(&rest, '/', &name) && rest.length > 0;) {
        Slice folder = slice_between(frame->path.data, name.data + name.length);
        Slice page = page_of_folder(out->arena, folder, "index.html");
        html_link(out, address_from(out->arena, frame->page, page), EMPTY_SLICE, name);
        buffer_append_string(out, "<span>/</span>");
    }
    html_text(out, frame->path.length ? name : frame->project);
    buffer_append_string(out, "</h1>");
}
