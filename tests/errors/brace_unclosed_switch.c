#include <stdio.h>

int main(void) {
    switch (getchar()) {  // error: }
    case 'a':
        puts("a");
        break;
    default:
        puts("other");

    puts("done");
    return 0;
}
