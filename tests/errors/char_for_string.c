#include <stdio.h>
int main(void) {
    char name = "Alice"; // error: \[\]|char \*|array
    printf("Hello %s\n", name);
    return 0;
}
