#include <stdio.h>

int main(void) {
    printf("%d %d\n",  // error: \)
           1,
           2;
    puts("done");
    return 0;
}
