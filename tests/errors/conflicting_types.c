int half(int n);

double half(double n) { return n / 2; }  // error: conflicting
