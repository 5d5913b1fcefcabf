typedef struct { int x; } Point;

void reset(void) {
    Point.x = 0;  // error: is a type
}
