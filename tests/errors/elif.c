#include <stdio.h>

int main(void) {
    int n = getchar();
    if (n > 0) {
        puts("positive");
    } elif (n < 0) {  // error: else if
        puts("negative");
    } else {
        puts("zero");
    }
    return 0;
}
