#include <stdio.h>

int main(void) {
    System.out.println("hello");  // error: Java
    return 0;
}
