/* Words with the same hash share a bucket, which is a linked list. */
#include "table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BUCKETS 61

typedef struct Entry {
    struct Entry *next;
    int count;
    char word[]; /* a flexible array member: allocated with the entry, as long as needed */
} Entry;

struct Table {
    Entry *buckets[BUCKETS];
    int size;
};

/* `static` keeps a name private to this file: the linker does not offer it to the others. */
static void *allocate(size_t size)
{
    void *block = malloc(size);
    if (block == NULL) {
        perror("word_count");
        exit(EXIT_FAILURE);
    }
    return block;
}

static unsigned hash(const char *word)
{
    unsigned h = 0; /* unsigned arithmetic wraps round; signed overflow is undefined */
    for (; *word != '\0'; word++)
        h = h * 31 + (unsigned char)*word;
    return h % BUCKETS;
}

Table *table_new(void)
{
    Table *table = allocate(sizeof *table);
    *table = (Table){.size = 0};
    return table;
}

void table_add(Table *table, const char *word)
{
    Entry **link = &table->buckets[hash(word)];
    while (*link != NULL && strcmp((*link)->word, word) != 0)
        link = &(*link)->next;
    if (*link == NULL) {
        Entry *entry = allocate(sizeof *entry + strlen(word) + 1);
        entry->next = NULL;
        entry->count = 0;
        strcpy(entry->word, word);
        *link = entry;
        table->size++;
    }
    (*link)->count++;
}

int table_size(const Table *table)
{
    return table->size;
}

static int by_count_then_word(const void *left, const void *right)
{
    const Entry *a = *(Entry *const *)left, *b = *(Entry *const *)right;
    return a->count != b->count ? b->count - a->count : strcmp(a->word, b->word);
}

void table_top(const Table *table, int limit, void (*visit)(const char *word, int count))
{
    if (table->size == 0)
        return;
    Entry **sorted = allocate(table->size * sizeof *sorted);
    int n = 0;
    for (int i = 0; i < BUCKETS; i++)
        for (Entry *entry = table->buckets[i]; entry != NULL; entry = entry->next)
            sorted[n++] = entry;
    qsort(sorted, n, sizeof *sorted, by_count_then_word);
    for (int i = 0; i < n && i < limit; i++)
        visit(sorted[i]->word, sorted[i]->count);
    free(sorted);
}

void table_free(Table *table)
{
    for (int i = 0; i < BUCKETS; i++) {
        while (table->buckets[i] != NULL) {
            Entry *entry = table->buckets[i];
            table->buckets[i] = entry->next;
            free(entry);
        }
    }
    free(table);
}
