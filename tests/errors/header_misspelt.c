#include <stdoi.h>  // error: stdio\.h

int main(void) {
    printf("%p\n", NULL);
    return 0;
}
