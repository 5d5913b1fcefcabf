#include <stdio.h>
int main(void) {
    for i in range(10) { // error: for \(
        printf("%d\n", i);
    }
    return 0;
}
