/* Strings and hashing: counts the words of a made-up text in a chained hash table. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef LENGTH
#ifdef QUICK
#define LENGTH 5000
#else
#define LENGTH 4000000
#endif
#endif

unsigned int seed = 2463534242u;

/* A generator of our own, so that every C library gives the same numbers. */
int next_random(void)
{
    seed = seed * 1664525u + 1013904223u;
    return (int)(seed >> 8);
}

#define BUCKETS 65521
#define PASSES 12

struct entry {
    char *word;
    int count;
    struct entry *next;
};

struct entry *table[BUCKETS];

char *make_text(int length)
{
    const char *syllables[] = {"ka", "lo", "mi", "ren", "Tu", "sha", "vo", "ne", "dri", "o", "Pa"};
    char *text = malloc(length + 20);
    int used = 0;
    while (used < length) {
        for (int parts = 1 + next_random() % 4; parts > 0; parts--) {
            strcpy(text + used, syllables[next_random() % 11]);
            used += strlen(text + used);
        }
        if (next_random() % 8 == 0)
            text[used++] = '.';
        text[used++] = ' ';
    }
    text[used] = '\0';
    return text;
}

unsigned long hash(const char *word)
{
    unsigned long h = 5381;
    for (int i = 0; word[i] != '\0'; i++)
        h = h * 33 + word[i];
    return h;
}

void count_word(const char *word)
{
    int bucket = hash(word) % BUCKETS;
    for (struct entry *e = table[bucket]; e != NULL; e = e->next) {
        if (strcmp(e->word, word) == 0) {
            e->count++;
            return;
        }
    }
    struct entry *e = malloc(sizeof(struct entry));
    e->word = malloc(strlen(word) + 1);
    strcpy(e->word, word);
    e->count = 1;
    e->next = table[bucket];
    table[bucket] = e;
}

int is_palindrome(const char *word)
{
    for (int i = 0, j = strlen(word) - 1; i < j; i++, j--)
        if (word[i] != word[j])
            return 0;
    return 1;
}

int main(void)
{
    char *text = make_text(LENGTH);
    int palindromes = 0;
    for (int pass = 0; pass < PASSES; pass++) {
        char word[32];
        int length = 0;
        for (int i = 0; text[i] != '\0'; i++) {
            if (isalpha((unsigned char)text[i])) {
                word[length++] = tolower((unsigned char)text[i]);
            } else if (length > 0) {
                word[length] = '\0';
                count_word(word);
                palindromes += is_palindrome(word);
                length = 0;
            }
        }
    }

    int different = 0;
    unsigned long checksum = 0;
    for (int i = 0; i < BUCKETS; i++) {
        while (table[i] != NULL) {
            struct entry *e = table[i];
            different++;
            checksum += hash(e->word) * e->count;
            table[i] = e->next;
            free(e->word);
            free(e);
        }
    }
    printf("%d different words, %d palindromes, checksum %lu\n", different, palindromes, checksum);
    free(text);
    return 0;
}
