#include <stdio.h>

int main(void) {
    int n = 1;
    long big = 2;
    double x = 3;
    char word[8] = "";
    printf("%d\n", x);  // warning: %f
    printf("%s\n", n);  // warning: %d
    printf("%d\n", big);  // warning: %ld
    printf("%d\n", sizeof n);  // warning: %zu
    printf("%d\n", &n);  // warning: remove the '&'
    printf("%d and %d\n", n);  // warning: too few
    printf("n is\n", n);  // warning: too many
    printf("100%\n");  // warning: %%
    scanf("%f", &x);  // warning: %lf
    scanf("%.2lf", &x);  // warning: precision
    scanf("%7s", &word);  // warning: remove the '&'
    return 0;
}
