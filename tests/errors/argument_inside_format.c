#include <stdio.h>

int main(void) {
    int n = 0;
    scanf("%d, &n"); // warning: closing quote
    return n;
}
