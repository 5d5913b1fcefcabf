int main(void) {
    return twice(1) + twice(2);  // error: prototype
}

int twice(int n) { return 2 * n; }
