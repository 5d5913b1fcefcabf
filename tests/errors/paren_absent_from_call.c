#include <stdio.h>

int main(void) {
    printf "hello\n";  // error: \(
    return 0;
}
