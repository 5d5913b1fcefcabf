#include <stdio.h>

int main(void) {
    void *target = &&done;  // error: address of a label
    goto *target;  // error: computed goto
    done:;
    return 0;
}
