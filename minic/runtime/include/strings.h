/* POSIX: more string functions. index is left out: programs use that name for their own ends. */
#pragma once
#include <bits/strcasecmp.h>

int ffs(int __bits);
int bcmp(const void *__a, const void *__b, size_t __size);
void bcopy(const void *__from, void *__to, size_t __size);
void bzero(void *__block, size_t __size);
