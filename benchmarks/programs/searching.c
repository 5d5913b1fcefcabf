/* Searching: binary search in a large sorted array, and a priority queue in a binary heap. */
#include <stdio.h>
#include <stdlib.h>

#ifndef N
#ifdef QUICK
#define N 500
#else
#define N 1000000
#endif
#endif

int heap[N], heap_size;

int search(const int sorted[], int n, int key)
{
    int low = 0, high = n - 1;
    while (low <= high) {
        int middle = low + (high - low) / 2;
        if (sorted[middle] == key)
            return middle;
        if (sorted[middle] < key)
            low = middle + 1;
        else
            high = middle - 1;
    }
    return -1;
}

void push(int value)
{
    int i = heap_size++;
    for (; i > 0 && heap[(i - 1) / 2] > value; i = (i - 1) / 2)
        heap[i] = heap[(i - 1) / 2];
    heap[i] = value;
}

int pop(void)
{
    int least = heap[0], last = heap[--heap_size], i = 0;
    for (int child = 1; child < heap_size; child = 2 * i + 1) {
        if (child + 1 < heap_size && heap[child + 1] < heap[child])
            child++;
        if (heap[child] >= last)
            break;
        heap[i] = heap[child];
        i = child;
    }
    heap[i] = last;
    return least;
}

int main(void)
{
    int *sorted = malloc(N * sizeof(int));
    long scattered = 1, checksum = 0;
    for (int i = 0; i < N; i++) {
        scattered = scattered * 48271 % 2147483647;
        push(scattered % (3 * N));
    }
    for (int i = 0; i < N; i++)
        sorted[i] = pop();
    for (int i = 0; i < N; i++) {
        scattered = scattered * 48271 % 2147483647;
        checksum += search(sorted, N, scattered % (3 * N)) + search(sorted, N, i);
    }
    printf("checksum %ld\n", checksum);
    free(sorted);
    return 0;
}
