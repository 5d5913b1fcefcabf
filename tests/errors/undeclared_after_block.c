#include <stdio.h>

int main(void) {
    for (int i = 0; i < 3; i++) puts("again");
    printf("%d\n", i);  // error: scope
    return 0;
}
