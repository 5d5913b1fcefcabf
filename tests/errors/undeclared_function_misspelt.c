#include <stdio.h>

int main(void) {
    pritnf("hello\n");  // error: 'printf'
    return 0;
}
