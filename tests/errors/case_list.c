#include <stdio.h>
int main(void) {
    int m = 3;
    switch (m) {
        case 1, 2, 3: puts("a"); break; // error: case 1:|each|own
        default: puts("s"); break;
    }
    return 0;
}
