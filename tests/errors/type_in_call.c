int twice(int n) { return 2 * n; }

int main(void) {
    int n = 2;
    return twice(int n);  // error: without types
}
