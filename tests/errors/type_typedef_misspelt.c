typedef struct { int x; } Point;

int get(Piont *p) {  // error: 'Point'
    return p->x;
}
