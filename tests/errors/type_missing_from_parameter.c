int add(int a, b) {  // error: type
    return a + b;
}

int main(void) { return add(1, 2); }
