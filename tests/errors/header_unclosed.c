#include <stdio.h  // error: >

int main(void) { return puts("hello"); }
