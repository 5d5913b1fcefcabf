#include <stdio.h>
int main(void) {
    char op = '+';
    switch (op) {
    case "+": // error: '\+'|single
        puts("add");
        break;
    default:
        puts("?");
    }
    return 0;
}
