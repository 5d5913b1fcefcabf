#include <stdio.h>

int main(void) {
    char name[20];
    name = "Ada";  // error: strcpy
    puts(name);
    return 0;
}
