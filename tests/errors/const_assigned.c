#include <stdio.h>

int main(void) {
    const int limit = 3;
    limit = 4;  // error: const
    return 0;
}
