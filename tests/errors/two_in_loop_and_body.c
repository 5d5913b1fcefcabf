#include <stdio.h>

int main(void) {
    int total = 0;
    for (int i = 0; i < ; i++)  // error: expression
        totl += i;  // error: 'total'
    if (total > 3  // error: \)
        puts("large");
    printf("%d\n", total)  // error: ;
    return 0;
}
