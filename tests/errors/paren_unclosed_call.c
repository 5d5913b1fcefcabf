#include <stdio.h>
#include <stdlib.h>

int main(void) {
    printf("%d\n", abs(3);  // error: \)
    puts("done");
    return 0;
}
