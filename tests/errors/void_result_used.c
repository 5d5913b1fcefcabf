void greet(void) {}

int main(void) {
    int n = greet();  // error: void
    return n;
}
