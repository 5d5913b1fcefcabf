/* The allocator. */
#pragma once
#include <bits/size_t.h>

void *malloc(size_t __size);
void *calloc(size_t __count, size_t __size);
void *realloc(void *__block, size_t __size);
void free(void *__block);
