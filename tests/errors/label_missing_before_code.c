#include <stdio.h>

int main(void) {
    goto finish; // error: no label 'finish'
    puts("skipped");
    return 0;
}
