strcut Point {  // error: 'struct'
    int x;
};

int get(struct Point p) { return p.x; }
