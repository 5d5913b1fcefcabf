#include <stdio.h>
int main(void) {
    char c = ''; // error: empty
    return c;
}
