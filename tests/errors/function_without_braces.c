int twice(int n) // error: braces
    return 2 * n;

int main(void) {
    return twice(0);
}
