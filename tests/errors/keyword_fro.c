#include <stdio.h>

int main(void) {
    fro (int i = 0; i < 3; i++) printf("%d\n", i);  // error: 'for'
    return 0;
}
