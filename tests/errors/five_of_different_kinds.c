#include <stdio.h>

int twice(int n) {
    return 2 * n  // error: ;
}

int main(void) {
    flaot x = 2;  // error: float
    int i = 0;
    while (i < 10 {  // error: \)
        printf("%d\n", twice(i, x));  // error: too many
        i++;
    }
    printf("done %d\n, i);  // error: quote
    return totl;  // error: totl
}
