#include "words.h"

#include <ctype.h>

int words_read = 0;

bool read_word(FILE *input, char *word, size_t size)
{
    int c = getc(input); /* an int, since EOF is not a character */
    while (c != EOF && !isalpha(c))
        c = getc(input);
    if (c == EOF)
        return false;

    size_t length = 0;
    for (; isalpha(c); c = getc(input))
        if (length + 1 < size)
            word[length++] = (char)tolower(c);
    word[length] = '\0';
    words_read++;
    return true;
}
