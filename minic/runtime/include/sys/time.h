/* POSIX: the time to the microsecond. */
#pragma once
#include <bits/timespec.h>

typedef long suseconds_t;
struct timeval { time_t tv_sec; suseconds_t tv_usec; };
struct timezone { int tz_minuteswest, tz_dsttime; };
struct itimerval { struct timeval it_interval, it_value; };

#define ITIMER_REAL 0
#define ITIMER_VIRTUAL 1
#define ITIMER_PROF 2

#define timersub(a, b, result) \
    do { \
        (result)->tv_sec = (a)->tv_sec - (b)->tv_sec; \
        (result)->tv_usec = (a)->tv_usec - (b)->tv_usec; \
        if ((result)->tv_usec < 0) { \
            (result)->tv_usec += 1000000; \
            (result)->tv_sec -= 1; \
        } \
    } while (0)

int gettimeofday(struct timeval *__result, void *__zone);
int setitimer(int __which, const struct itimerval *__new, struct itimerval *__old);
