int twice(int n) {  // error: }
    return 2 * n;

int main(void) {
    return twice(0);
}
