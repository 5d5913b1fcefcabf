#define MAX 10

void raise_limit(void) {
    MAX = 20;  // error: macro
}
