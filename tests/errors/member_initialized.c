struct Counter {
    int count = 0;  // error: initial
};

int get(struct Counter c) { return c.count; }
