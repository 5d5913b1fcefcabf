// Forms that the other test programs lack.
struct pair { int a, b; };
struct pair whole = (struct pair){1, 2};
struct pair row[] = {(struct pair){3, 4}};
struct pair *many = (struct pair[]){(struct pair){5, 6}};
int; // error: no name
double huge = 1e999; // warning: too large
int bits = 0b101; // warning: C23

double halve(double x) {
    x /= 0.0; // warning: division by zero
    return x / 0.0; // warning: division by zero
}

int count(int n) {
    int seen[2] = {0, 0};
    if (n > 9) goto done; // error: skips
    int rest[n];
    rest[0] = 1;
    if (seen) // warning: is an array
        n += rest // warning: is an array
            && seen; // warning: is an array
done:
    return n;
}

void lost(void) {
case 1:; // error: not inside a switch
}
