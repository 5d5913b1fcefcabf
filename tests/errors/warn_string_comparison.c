#include <stdio.h>

int main(void) {
    char answer[8] = "yes";
    if (answer == "yes") puts("agreed");  // warning: strcmp
    return 0;
}
