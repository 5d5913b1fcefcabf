struct Point {
    int x;
};

int get(struct Point p) {
    return p.x;
};  // warning: ;
