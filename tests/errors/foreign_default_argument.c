int twice(int n = 3) { return 2 * n; }  // error: C\+\+
