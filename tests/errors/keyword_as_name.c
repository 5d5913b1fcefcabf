#include <stdio.h>

int main(void) {
    int case = 3;  // error: keyword
    case = case + 1;
    printf("%d\n", case);
    return 0;
}
