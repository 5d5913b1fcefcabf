/* A hash table that counts words. */
#ifndef TABLE_H
#define TABLE_H

/* An incomplete type: only table.c knows what is inside. */
typedef struct Table Table;

Table *table_new(void);
void table_add(Table *table, const char *word);
int table_size(const Table *table);
/* Calls `visit` on the `limit` commonest words, the commonest first. */
void table_top(const Table *table, int limit, void (*visit)(const char *word, int count));
void table_free(Table *table);

#endif
