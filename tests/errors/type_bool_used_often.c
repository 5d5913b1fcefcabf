bool is_even(int n) {  // error: stdbool
    bool result = false;
    if (n % 2 == 0) result = true;
    return result;
}

int count(bool flag) { return flag; }
