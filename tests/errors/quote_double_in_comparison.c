#include <stdio.h>

int main(void) {
    if (getchar() == "y") puts("yes");  // error: single quotes
    return 0;
}
