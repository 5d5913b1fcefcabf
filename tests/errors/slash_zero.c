#include <stdio.h>
int main(void) {
    char s[] = "abc";
    int i = 0;
    while (s[i] != '/0') i++; // warning: \\0
    return i;
}
