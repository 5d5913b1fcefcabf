/* Quicksort, a classic subject for an optimiser: partition computes the same
 * addresses again and again. Compare `minic show tac` with `minic show optimized`.
 */
#include <stdio.h>

int a[] = {31, 4, 15, 92, 65, 35, 89, 79, 32, 38, 46, 26};

/* Puts a[high] in its final place, with smaller elements before it, and returns that place. */
int partition(int low, int high)
{
    int pivot = a[high];
    int i = low;
    for (int j = low; j < high; j++) {
        if (a[j] < pivot) {
            int x = a[i];
            a[i] = a[j];
            a[j] = x;
            i++;
        }
    }
    a[high] = a[i];
    a[i] = pivot;
    return i;
}

void quicksort(int low, int high)
{
    if (low >= high)
        return;
    int middle = partition(low, high);
    quicksort(low, middle - 1);
    quicksort(middle + 1, high);
}

int main(void)
{
    int n = sizeof a / sizeof a[0];
    quicksort(0, n - 1);
    for (int i = 0; i < n; i++)
        printf("%d%c", a[i], i < n - 1 ? ' ' : '\n');
    return 0;
}
