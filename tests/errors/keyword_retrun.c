int one(void) {
    retrun 1;  // error: 'return'
}
