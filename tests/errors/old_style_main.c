#include <stdio.h>

main() {  // warning: int main
    puts("hello");
}
