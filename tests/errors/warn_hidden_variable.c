#include <stdio.h>
int total;
int asked(void) {
    int size;
    do {
        int size;
        scanf("%d", &size);
    } while (size < 1); // warning: uninitialized(.|\n)*inner 'size'.*remove its declaration
    return size;
}
int asked_later(void) {
    int size;
    while (size < 1) { // warning: inner 'size'.*needs a first value too
        int size = getchar();
        putchar(size);
    }
    return 0;
}
int with_first_value(void) {
    int size = 0;
    while (size < 1) { // warning: never ends\n.*inner 'size'.*leave out its type
        int size = getchar();
        putchar(size);
    }
    return size;
}
void reset(void) {
    int total = 0; // warning: unused(.|\n)*to use the outer one
}
