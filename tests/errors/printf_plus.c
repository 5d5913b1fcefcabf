#include <stdio.h>
int main(void) {
    double total = 3;
    printf("Total: " + total); // error: %|join|concaten
    return 0;
}
