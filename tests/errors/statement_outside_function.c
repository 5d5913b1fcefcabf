#include <stdio.h>

int total;
total = 5;  // error: outside
printf("%d\n", total);

int main(void) { return total; }
