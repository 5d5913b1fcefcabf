#inlcude <stdio.h>  // error: #include

int main(void) { return puts("hello"); }
