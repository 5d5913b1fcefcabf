#include <stdio.h>
int total(int n) {
  int sum;
  for (int i = 0; i < n; i++)
    sum += i; // warning: sum
  return sum;
}
int sign(int n) {
  if (n > 0) return 1;
  else if (n < 0) return -1;
} // warning: return
int main(void) {
  printf("%d\n", total(3) + sign(2)) // error: ;
  return 0;
}
