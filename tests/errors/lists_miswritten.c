enum colour { RED; GREEN; BLUE }; // error: commas

int main(void) {
    int a[3] = 1, 2, 3; // error: braces
    int b[3] = {1 2 3}; // error: commas
    int c(3); // error: c\[3\]
    c[0] = [a[0] + b[0]] * 2; // error: parentheses
    c[1] = GREEN; the second one // error: comment
    return c[0];
}
