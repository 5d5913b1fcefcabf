#include <stdio.h>

int main(void) {
    switch (getchar()) {
        case 1: break;
        2: break;  // error: case
    }
    return 0;
}
