void swap(int &a, int &b) {  // error: C\+\+
    int t = a;
    a = b;
    b = t;
}
