typedef struct { int x; } Point;

int main(void) {
    struct Point p;  // error: without 'struct'
    p.x = 1;
    return p.x;
}
