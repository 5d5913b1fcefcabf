/* The sieve of Eratosthenes, run for several limits. */
#include <stdio.h>
#include <stdlib.h>

#ifndef LIMIT
#ifdef QUICK
#define LIMIT 10000
#else
#define LIMIT 4000000
#endif
#endif

#define ROUNDS 64

int count_primes(int limit)
{
    char *is_prime = malloc(limit + 1);
    for (int i = 0; i <= limit; i++)
        is_prime[i] = i >= 2;

    for (int i = 2; i * i <= limit; i++)
        if (is_prime[i])
            for (int j = i * i; j <= limit; j += i)
                is_prime[j] = 0;

    int count = 0;
    for (int i = 0; i <= limit; i++)
        if (is_prime[i])
            count++;
    free(is_prime);
    return count;
}

int main(void)
{
    long total = 0;
    for (int round = 0; round < ROUNDS; round++)
        total += count_primes(LIMIT - round * 100);
    printf("%d primes up to %d, checksum %ld\n", count_primes(LIMIT), LIMIT, total);
    return 0;
}
