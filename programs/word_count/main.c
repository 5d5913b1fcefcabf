/* A program of several files, which lists the commonest words of its input.
 *
 *     minic run main.c table.c words.c < word_count.in
 */
#include <stdio.h>

#include "table.h"
#include "words.h"

static void print_row(const char *word, int count)
{
    printf("%3d %s\n", count, word);
}

int main(void)
{
    Table *table = table_new();
    char word[64];
    while (read_word(stdin, word, sizeof word))
        table_add(table, word);

    printf("%d words, %d different\n", words_read, table_size(table));
    table_top(table, 8, print_row);
    table_free(table);
    return 0;
}
