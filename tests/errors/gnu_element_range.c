int table[4] = {[0 ... 3] = 1};  // error: GNU
