#include <stdio.h>

int main(void) {
    switch (getchar()) {
    case 'a' ... 'z':  // error: case range
        break;
    }
    return 0;
}
