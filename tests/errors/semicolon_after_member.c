struct Point {
    int x  // error: ;
    int y;
};

int sum(struct Point p) { return p.x + p.y; }
