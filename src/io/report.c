#include "io/report.h"

#include "base/number.h"
#include "io/svg.h"

#include <assert.h>
#include <math.h>

enum { PAPER_WIDTH = 80, COLUMN_GAP = 2 };

#define FORMATTED(report, format, result)                                                          \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        (result) = arena_vformat(&(report)->arena, format, arguments);                             \
        va_end(arguments);                                                                         \
    } while (0)

static ReportPart *add_part(Report *report, PartKind kind) {
    ReportPart *part = APPEND(&report->arena, report->parts, report->part_count);
    part->kind = kind;
    return part;
}

static ReportPart *open_table(const Report *report) {
    assert(report->part_count > 0 && report->parts[report->part_count - 1].kind == PART_TABLE);
    return &report->parts[report->part_count - 1];
}

void report_title(Report *report, const char *format, ...) {
    FORMATTED(report, format, report->title);
}

void report_heading(Report *report, const char *format, ...) {
    FORMATTED(report, format, add_part(report, PART_HEADING)->text);
}

void report_paragraph(Report *report, const char *format, ...) {
    FORMATTED(report, format, add_part(report, PART_PARAGRAPH)->text);
}

void report_column(Report *report, const char *heading, bool right_aligned) {
    ReportPart *table = open_table(report);
    *APPEND(&report->arena, table->columns, table->column_count) =
        (ReportColumn){arena_copy(&report->arena, heading), right_aligned};
}

void report_table(Report *report, const char *headings) {
    add_part(report, PART_TABLE);
    for (bool more = *headings != '\0'; more;) {
        const bool right = *headings == '>';
        const size_t length = strcspn(headings, "|");
        report_column(report, arena_copy_part(&report->arena, headings + right, length - right),
                      right);
        more = headings[length] != '\0';
        headings += length + more;
    }
}

void report_cell(Report *report, const char *format, ...) {
    ReportPart *table = open_table(report);
    table->looks = arena_grow(&report->arena, table->looks, table->cell_count, sizeof(CellLook));
    FORMATTED(report, format, *APPEND(&report->arena, table->cells, table->cell_count));
}

static CellLook *newest_look(const Report *report) {
    const ReportPart *table = open_table(report);
    assert(table->cell_count > 0);
    return &table->looks[table->cell_count - 1];
}

void report_colour(Report *report, Colour colour) {
    newest_look(report)->colour = colour;
}

void report_figure(Report *report, Text *svg) {
    add_part(report, PART_FIGURE)->text = text_finish(svg, &report->arena);
}

void report_chart(Report *report, const Chart *chart) {
    Text svg = {0};
    chart_to_svg(chart, &svg);
    report_figure(report, &svg);
}

static const char *bar_text(const CellLook *look, const char *full, const char *empty,
                            Arena *arena) {
    const int filled = (int)lround(look->share * look->bar_width);
    Text bar = {0};
    text_repeat(&bar, full, filled);
    text_repeat(&bar, empty, look->bar_width - filled);
    return text_finish(&bar, arena);
}

void report_bar(Report *report, double share, int width) {
    const CellLook look = {width > 0 ? COLOUR_ACCENT : COLOUR_NONE, width, fmin(1, fmax(0, share))};
    report_cell(report, "%s", bar_text(&look, "#", ".", &report->arena));
    *newest_look(report) = look;
}

void report_redraw_bars(Report *report, const char *full, const char *empty) {
    for (int part = 0; part < report->part_count; part++) {
        const ReportPart *table = &report->parts[part];
        for (int at = 0; at < table->cell_count; at++)
            if (table->looks[at].bar_width > 0)
                table->cells[at] = bar_text(&table->looks[at], full, empty, &report->arena);
    }
}

void report_free(Report *report) {
    arena_free(&report->arena);
    *report = (Report){0};
}

/* Cells before the first are the headings. */
static const char *cell_at(const ReportPart *table, int at) {
    return at < 0 ? table->columns[at + table->column_count].heading : table->cells[at];
}

static int first_cell(const ReportPart *table) {
    for (int column = 0; column < table->column_count; column++)
        if (*table->columns[column].heading)
            return -table->column_count;
    return 0;
}

/* A table of two columns without headings is a list of terms, whose explanations wrap. */
static void list_to_lines(const ReportPart *table, int indent, int width, Lines *lines) {
    for (int at = 0; at + 1 < table->cell_count; at += 2) {
        Text term = {0}, text = {0};
        Lines wrapped = {0};
        text_add_printable(&term, table->cells[at]);
        text_add_printable(&text, table->cells[at + 1]);
        lines_wrap(&wrapped, text_string(&text), width - indent);
        for (int line = 0; line < wrapped.count; line++, text_clear(&term))
            lines_add(lines, "%s%*s%s", text_string(&term),
                      *wrapped.items[line] ? indent - text_width(text_string(&term)) : 0, "",
                      wrapped.items[line]);
        lines_free(&wrapped);
        text_free(&term);
        text_free(&text);
    }
}

static void table_to_lines(const ReportPart *table, int page_width, Lines *lines) {
    const int columns = table->column_count;
    int *widths = NEW(&lines->arena, int, columns);
    for (int at = first_cell(table); at < table->cell_count; at++) {
        int *width = &widths[int_wrap(at, columns)];
        *width = int_max(*width, text_width(cell_at(table, at)));
    }
    if (columns == 2 && first_cell(table) == 0 && !table->columns[0].right_aligned &&
        !table->columns[1].right_aligned && widths[0] < page_width / 2) {
        list_to_lines(table, widths[0] + COLUMN_GAP, page_width, lines);
        return;
    }
    Text line = {0};
    int owed = 0; /* spaces are written only when text follows them */
    for (int at = first_cell(table); at < table->cell_count; at++) {
        const int column = int_wrap(at, columns);
        const char *cell = cell_at(table, at);
        const int padding = widths[column] - text_width(cell);
        const int before = table->columns[column].right_aligned ? padding : 0;
        owed += before;
        if (*cell) {
            text_repeat(&line, " ", owed);
            text_add_printable(&line, cell);
            owed = 0;
        }
        owed += padding - before + COLUMN_GAP;
        if (column == columns - 1 || at == table->cell_count - 1) {
            lines_add(lines, "%s", text_string(&line));
            text_clear(&line);
            owed = 0;
        }
    }
    text_free(&line);
}

void report_to_lines(const Report *report, int width, Lines *lines) {
    PartKind before = PART_HEADING;
    for (int at = 0; at < report->part_count; at++) {
        const ReportPart *part = &report->parts[at];
        if (part->kind == PART_FIGURE)
            continue;
        const bool runs_on = before == PART_PARAGRAPH && part->kind == PART_PARAGRAPH;
        if (before != PART_HEADING && !runs_on)
            lines_add(lines, "%s", "");
        before = part->kind;
        if (part->kind == PART_TABLE) {
            table_to_lines(part, width, lines);
            continue;
        }
        Text safe = {0};
        text_add_printable(&safe, part->text);
        lines_wrap(lines, text_string(&safe), width);
        if (part->kind == PART_HEADING) {
            text_clear(&safe);
            text_repeat(&safe, "-", int_min(width, text_width(part->text)));
            lines_add(lines, "%s", text_string(&safe));
        }
        text_free(&safe);
    }
}

void report_to_text(const Report *report, Text *out) {
    if (report->title) {
        text_add_printable(out, report->title);
        text_add(out, "\n\n");
    }
    Lines lines = {0};
    report_to_lines(report, PAPER_WIDTH, &lines);
    for (int at = 0; at < lines.count; at++)
        text_format(out, "%s\n", lines.items[at]);
    lines_free(&lines);
}

static void add_element(Text *out, const char *tag, const char *attributes, const char *content) {
    text_format(out, "<%s%s>", tag, attributes);
    svg_add_escaped(out, content);
    text_format(out, "</%s>", tag);
}

static void cell_to_html(const char *text, const CellLook *look, const char *alignment, Text *out) {
    enum { BAR_HEIGHT = 12 };
    if (look->bar_width > 0) {
        const int width = look->bar_width * SVG_LETTER;
        text_format(out, "<td><svg width=\"%d\" height=\"%d\">", width, BAR_HEIGHT);
        svg_block(out, (SvgPoint){0, 0}, look->share * width, BAR_HEIGHT, look->colour);
        text_add(out, "</svg></td>");
    } else if (look->colour != COLOUR_NONE) {
        const Label attributes = label_format("%s style=\"background: %s\"", alignment,
                                              colour_hex(look->colour, TONE_PALE).text);
        add_element(out, "td", attributes.text, text);
    } else {
        add_element(out, "td", alignment, text);
    }
}

static void table_to_html(const ReportPart *table, Text *out) {
    text_add(out, "<table>\n");
    for (int at = first_cell(table); at < table->cell_count; at++) {
        const int column = int_wrap(at, table->column_count);
        if (column == 0)
            text_add(out, at < 0 ? "<thead><tr>" : "<tr>");
        const char *alignment = table->columns[column].right_aligned ? " class=\"right\"" : "";
        if (at < 0)
            add_element(out, "th", alignment, cell_at(table, at));
        else
            cell_to_html(cell_at(table, at), &table->looks[at], alignment, out);
        if (column == table->column_count - 1)
            text_add(out, at < 0 ? "</tr></thead>\n" : "</tr>\n");
    }
    text_add(out, "</table>");
}

void report_to_html(const Report *report, Text *out) {
    const char *title = report->title ? report->title : "echoplan";
    text_add(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    add_element(out, "title", "", title);
    text_add(
        out,
        "\n<style>\n"
        "body { font: 10pt sans-serif; margin: 1.5em }\n"
        "h1 { font-size: 1.6em } h2 { font-size: 1.2em; break-after: avoid }\n"
        "table { border-collapse: collapse; margin: 0.6em 0 } tr { break-inside: avoid }\n"
        "th, td { border: 1px solid #999; padding: 0.25em 0.5em; text-align: left }\n"
        "th { background: #eee } .right { text-align: right }\n"
        "body > svg { display: block; max-width: 60em; margin: 0.6em 0; break-inside: avoid }\n"
        "* { print-color-adjust: exact; -webkit-print-color-adjust: exact }\n");
    if (report->handouts)
        text_add(out, "h2 ~ h2 { break-before: page }\n");
    text_add(out, "</style>\n</head>\n<body>\n");
    add_element(out, "h1", "", title);
    for (int at = 0; at < report->part_count; at++) {
        const ReportPart *part = &report->parts[at];
        text_add(out, "\n");
        if (part->kind == PART_TABLE)
            table_to_html(part, out);
        else if (part->kind == PART_FIGURE)
            text_add(out, part->text);
        else
            add_element(out, part->kind == PART_HEADING ? "h2" : "p", "", part->text);
    }
    text_add(out, "\n</body>\n</html>\n");
}
