#include <stdio.h>

int main(void) {
    puts("C:\data\\files");  // warning: backslash
    return 0;
}
