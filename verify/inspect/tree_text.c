#include <string.h>

#include "verify/inspect/tree_write.h"

enum { MOST_COLUMNS = 24, GAP = 2, WORDS_A_LINE = 8, LONGEST_WORD = 11 };

typedef struct {
    vk_buf *out;
    bool with_details;
} writer;

typedef struct {
    const char *key;
    size_t width;
    bool is_numeric;
} column;

typedef struct {
    column columns[MOST_COLUMNS];
    size_t count;
} table;

static const vk_tree *shown_from(const writer *w, const vk_tree *node) {
    while (node && node->is_detail && !w->with_details)
        node = node->next;
    return node;
}

#define EACH_SHOWN(w, child, parent)                                                               \
    const vk_tree *child = shown_from(w, (parent)->first);                                         \
    child;                                                                                         \
    (child) = shown_from(w, (child)->next)

static size_t width_of(const char *text) {
    size_t width = 0;
    for (; *text; text++)
        width += (*text & 0xC0) != 0x80;
    return width;
}

/* A file's name must not steer the terminal. */
static void add_value(vk_buf *out, const char *text) {
    for (const uint8_t *at = (const uint8_t *)text; *at; at++)
        vk_buf_byte(out, *at == '\t' ? ' ' : *at < ' ' || *at == 0x7F ? '?' : *at);
}

static void add_key(vk_buf *out, const char *key) {
    for (; *key; key++)
        vk_buf_byte(out, *key == '_' ? ' ' : (uint8_t)*key);
}

static void end_line(vk_buf *out) {
    while (out->size && out->data[out->size - 1] == ' ')
        vk_buf_truncate(out, out->size - 1);
    vk_buf_byte(out, '\n');
}

/* Widens a cell's column, or makes it at `*at`; then moves `*at` past it. */
static bool fit_cell(table *t, const vk_tree *cell, size_t *at) {
    size_t i = 0;
    while (i < t->count && strcmp(t->columns[i].key, cell->key) != 0)
        i++;
    if (i == t->count) {
        if (t->count == MOST_COLUMNS)
            return false;
        i = *at;
        memmove(&t->columns[i + 1], &t->columns[i], (t->count++ - i) * sizeof(column));
        t->columns[i] = (column){cell->key, strlen(cell->key), cell->kind == VK_TREE_NUMBER};
    }
    t->columns[i].width = VK_MAX(t->columns[i].width, width_of(cell->text));
    *at = i + 1;
    return true;
}

/* False if the list is not one of groups that hold only values. */
static bool plan_table(const writer *w, const vk_tree *list, table *t) {
    t->count = 0;
    for (const vk_tree *row = list->first; row; row = row->next) {
        if (row->kind != VK_TREE_GROUP)
            return false;
        size_t at = 0;
        for (EACH_SHOWN(w, cell, row))
            if (!vk_tree_is_value(cell) || !fit_cell(t, cell, &at))
                return false;
    }
    return true;
}

static const char *text_under(const vk_tree *row, const char *key) {
    for (const vk_tree *cell = row->first; cell; cell = cell->next)
        if (strcmp(cell->key, key) == 0)
            return cell->text;
    return "-";
}

/* A null row is the heading. */
static void write_row(const table *t, const vk_tree *row, size_t indent, vk_buf *out) {
    vk_buf_fill(out, ' ', indent);
    for (const column *c = t->columns; c < t->columns + t->count; c++) {
        const char *text = row ? text_under(row, c->key) : c->key;
        size_t padding = c->width - width_of(text), before = c->is_numeric ? padding : 0;
        vk_buf_fill(out, ' ', before);
        (row ? add_value : add_key)(out, text);
        vk_buf_fill(out, ' ', padding - before + GAP);
    }
    end_line(out);
}

static bool holds_only_words(const vk_tree *list) {
    for (const vk_tree *item = list->first; item; item = item->next)
        if (!vk_tree_is_value(item) || strlen(item->text) > LONGEST_WORD || strchr(item->text, ' '))
            return false;
    return true;
}

static void write_words(const vk_tree *list, size_t indent, vk_buf *out) {
    size_t count = 0;
    for (const vk_tree *item = list->first; item; item = item->next) {
        vk_buf_fill(out, ' ', count++ % WORDS_A_LINE ? 1 : indent);
        add_value(out, item->text);
        if (count % WORDS_A_LINE == 0 || !item->next)
            end_line(out);
    }
}

static void write_group(const writer *w, const vk_tree *group, size_t indent);

static void write_list(const writer *w, const vk_tree *list, size_t indent) {
    table t;
    if (holds_only_words(list)) {
        write_words(list, indent, w->out);
    } else if (plan_table(w, list, &t)) {
        write_row(&t, NULL, indent, w->out);
        for (const vk_tree *row = list->first; row; row = row->next)
            write_row(&t, row, indent, w->out);
    } else {
        for (const vk_tree *item = list->first; item; item = item->next) {
            size_t start = w->out->size;
            if (vk_tree_is_value(item)) {
                vk_buf_fill(w->out, ' ', indent);
                add_value(w->out, item->text);
                end_line(w->out);
                continue;
            }
            (item->kind == VK_TREE_GROUP ? write_group : write_list)(w, item, indent + 2);
            if (start + indent < w->out->size)
                w->out->data[start + indent] = '-';
        }
    }
}

static void write_group(const writer *w, const vk_tree *group, size_t indent) {
    vk_buf *out = w->out;
    bool after_section = false;
    for (EACH_SHOWN(w, child, group)) {
        bool is_section = shown_from(w, child->first);
        if (indent == 0 && (is_section || after_section))
            vk_buf_byte(out, '\n');
        after_section = is_section;
        vk_buf_fill(out, ' ', indent);
        add_key(out, child->key);
        vk_buf_text(out, ": ");
        if (!is_section)
            add_value(out, vk_tree_is_value(child) ? child->text : "none");
        end_line(out);
        if (is_section)
            (child->kind == VK_TREE_GROUP ? write_group : write_list)(w, child, indent + 2);
    }
}

void vk_tree_write_text(const vk_tree *root, bool with_details, vk_buf *out) {
    writer w = {out, with_details};
    write_group(&w, root, 0);
}
