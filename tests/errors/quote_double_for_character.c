#include <stdio.h>

int main(void) {
    char grade = "A";  // error: single quotes
    putchar(grade);
    return 0;
}
