#include <stdio.h>
int main(void) {
    for (int i = 0; i < 10; i++;) { // error: none after its last part
        printf("%d\n", i);
    }
    return 0;
}
