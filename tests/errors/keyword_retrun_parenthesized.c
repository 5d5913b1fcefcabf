int same(int n) {
    retrun (n);  // error: 'return'
}
