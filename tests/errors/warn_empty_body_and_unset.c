#include <stdio.h>

int main(void) {
    int count;
    if (getchar() == 'y');  // warning: ;
        puts("yes");
    count++;  // warning: count
    return 0;
}
