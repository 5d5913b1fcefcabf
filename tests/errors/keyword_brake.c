#include <stdio.h>

int main(void) {
    while (getchar() != EOF) {
        brake;  // error: 'break'
    }
    return 0;
}
