int add(a, b) {  // error: type
    return a + b;
}
