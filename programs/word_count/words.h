/* Splits a stream into words. */
#ifndef WORDS_H
#define WORDS_H

#include <stdbool.h>
#include <stdio.h>

/* Declared here for every file to see; defined once, in words.c. */
extern int words_read;

/* Reads the next run of letters in lower case, cut to fit `size`. False at the end of input. */
bool read_word(FILE *input, char *word, size_t size);

#endif
