#include <stdio.h>

int main(void) {
    string name = "Ada";  // error: char
    printf("%s\n", name);
    return 0;
}
