#include <stdio.h>

int check(int n) {
    if (n > 0);  // warning: ;
        return 1;
    puts("not positive");
    return 0;
}

void count(int n) {
    int i;
    for (i = 0; i < n; i++);  // warning: ;
    {
        printf("%d\n", i);
    }
}
