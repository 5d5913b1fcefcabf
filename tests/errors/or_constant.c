#include <stdio.h>
int main(void) {
    int c = getchar();
    if (c == 'y' || 'Y') // warning: always|==
        puts("yes");
    return 0;
}
