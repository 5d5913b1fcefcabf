#define PI 3.14;

double area(double r) {
    return PI * r * r;  // error: remove the ';'
}
