#include <stdio.h>
#include <stdlib.h>

int twice(int n) {
    return 2 * n;
    puts("done");  // warning: unreachable
    puts("really");
}

void loop(int n) {
    while (n--) {
        break;
        puts("never");  // warning: unreachable
    }
    if (n) {
        exit(1);
        puts("gone");  // warning: unreachable
    }
    while (1) puts("forever");
    puts("after");  // warning: unreachable
}
