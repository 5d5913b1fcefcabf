#include <stdio.h>
int main(void) {
    int m = 3;
    switch (m) {
        case >= 90: puts("a"); break; // error: constant|if
        default: puts("s"); break;
    }
    return 0;
}
