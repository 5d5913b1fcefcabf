#include <stdio.h>

int main(void) {
    char *word = 'hi';  // error: double quotes
    puts(word);
    return 0;
}
