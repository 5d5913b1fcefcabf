int first(int n) {
    if (n > 1) {  // error: }
        n--;
    return n;
}

int second(int n) {
    while (n) {
        n--;
        }  // error: }
    }
    return n;
}
