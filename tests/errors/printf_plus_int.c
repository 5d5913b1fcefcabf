#include <stdio.h>
int main(void) {
    int total = 3;
    printf("Total: " + total); // warning: %|join|concaten
    return 0;
}
