#include <stdio.h>
int both(int a, int b) {
    return a, b; // warning: comma|one value|not used|effect
}
int main(void) { return both(1, 2); }
