#include <stdio.h>

int main(void) {
    int age;
    scanf("%d", age);  // warning: &age
    printf("%d\n", age);
    return 0;
}
