int main(void) {  // error: }
    int n = 0;
    return n;
