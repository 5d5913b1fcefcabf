/* The sieve of Eratosthenes. `minic show cfg` draws its two nested loops. */
#include <stdbool.h>
#include <stdio.h>

#define LIMIT 200

bool composite[LIMIT + 1]; /* a global array starts as all zeros */

void sieve(void)
{
    for (int n = 2; n * n <= LIMIT; n++)
        if (!composite[n])
            for (int multiple = n * n; multiple <= LIMIT; multiple += n)
                composite[multiple] = true;
}

int main(void)
{
    int count = 0;
    sieve();
    for (int n = 2; n <= LIMIT; n++)
        if (!composite[n])
            printf("%4d%s", n, ++count % 10 == 0 ? "\n" : "");
    printf("\n%d primes up to %d\n", count, LIMIT);
    return 0;
}
