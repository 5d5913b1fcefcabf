/* Sorting: quicksort, merge sort and heapsort, and insertion sort on fewer numbers. */
#include <stdio.h>
#include <stdlib.h>

#ifndef N
#ifdef QUICK
#define N 2000
#else
#define N 1200000
#endif
#endif

unsigned int seed = 2463534242u;

/* A generator of our own, so that every C library gives the same numbers. */
int next_random(void)
{
    seed = seed * 1664525u + 1013904223u;
    return (int)(seed >> 8);
}

void swap(int *a, int *b)
{
    int temp = *a;
    *a = *b;
    *b = temp;
}

void quick_sort(int a[], int low, int high)
{
    if (low >= high)
        return;
    int pivot = a[high];
    int i = low;
    for (int j = low; j < high; j++)
        if (a[j] < pivot)
            swap(&a[i++], &a[j]);
    swap(&a[i], &a[high]);
    quick_sort(a, low, i - 1);
    quick_sort(a, i + 1, high);
}

void merge_sort(int a[], int temp[], int low, int high)
{
    if (low >= high)
        return;
    int middle = (low + high) / 2;
    merge_sort(a, temp, low, middle);
    merge_sort(a, temp, middle + 1, high);

    int i = low, j = middle + 1, k = low;
    while (i <= middle && j <= high) {
        if (a[i] <= a[j])
            temp[k++] = a[i++];
        else
            temp[k++] = a[j++];
    }
    while (i <= middle)
        temp[k++] = a[i++];
    while (j <= high)
        temp[k++] = a[j++];
    for (k = low; k <= high; k++)
        a[k] = temp[k];
}

void sift_down(int a[], int root, int n)
{
    while (2 * root + 1 < n) {
        int child = 2 * root + 1;
        if (child + 1 < n && a[child + 1] > a[child])
            child++;
        if (a[root] >= a[child])
            break;
        swap(&a[root], &a[child]);
        root = child;
    }
}

void heap_sort(int a[], int n)
{
    for (int i = n / 2 - 1; i >= 0; i--)
        sift_down(a, i, n);
    for (int i = n - 1; i > 0; i--) {
        swap(&a[0], &a[i]);
        sift_down(a, 0, i);
    }
}

void insertion_sort(int a[], int n)
{
    for (int i = 1; i < n; i++) {
        int key = a[i];
        int j = i - 1;
        while (j >= 0 && a[j] > key) {
            a[j + 1] = a[j];
            j--;
        }
        a[j + 1] = key;
    }
}

void fill(int a[], int n)
{
    for (int i = 0; i < n; i++)
        a[i] = next_random();
}

void report(const char *name, int a[], int n)
{
    unsigned int checksum = 0;
    for (int i = 0; i < n; i++)
        checksum = checksum * 31 + a[i];
    printf("%s %u\n", name, checksum);
}

int main(void)
{
    int *a = malloc(N * sizeof(int));
    int *temp = malloc(N * sizeof(int));

    fill(a, N);
    quick_sort(a, 0, N - 1);
    report("quick", a, N);

    fill(a, N);
    merge_sort(a, temp, 0, N - 1);
    report("merge", a, N);

    fill(a, N);
    heap_sort(a, N);
    report("heap", a, N);

    fill(a, N / 40);
    insertion_sort(a, N / 40);
    report("insertion", a, N / 40);

    free(a);
    free(temp);
    return 0;
}
