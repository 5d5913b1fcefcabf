struct __attribute__((packed)) Pair { char a; int b; };  // error: __attribute__
void stop(void) __attribute__((noreturn));  // error: __attribute__
