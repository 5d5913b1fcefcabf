#define MAX(a, b) ((a) > (b) ? (a) : (b))

int main(void) {
    int n = MAX(1);  // error: 2 arguments
    return n + missing;  // error: missing
}
