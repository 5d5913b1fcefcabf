int twice(itn n) {  // error: 'int'
    return 2 * n;
}
