#include <stdio.h>

int main(void) {
    std::cout << "hello" << std::endl;  // error: C\+\+
    return 0;
}
