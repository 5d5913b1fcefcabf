#include <stdio.h>

int main(void) {
    switch (getchar()) {
    case 1: break;
    case 1: break;  // error: duplicate
    }
    return 0;
}
