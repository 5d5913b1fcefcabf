#include <stdio.h>

int main(void) {
    switch (getchar()) {
    case 'a';  // error: :
        puts("a");
        break;
    }
    return 0;
}
