/* <time.h>, and the POSIX functions that coursework uses. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/time.h>
#include <sys/types.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "show.h"

static void times(void)
{
    time_t moment = 1000000000;
    struct tm date = *gmtime(&moment);
    char text[64];
    SHOW(strftime(text, sizeof text, "%Y-%m-%d %H:%M:%S %A", &date)); SHOW_STRING(text);
    date = (struct tm){.tm_year = 100, .tm_mon = 1, .tm_mday = 30, .tm_hour = 12, .tm_isdst = -1};
    mktime(&date);
    SHOW(date.tm_mon); SHOW(date.tm_mday); SHOW(date.tm_yday);
    SHOW_REAL(difftime(moment + 90, moment));

    struct timeval now;
    struct timespec before, after;
    SHOW(gettimeofday(&now, NULL)); SHOW(now.tv_usec < 1000000); SHOW(clock() != (clock_t)-1);
    SHOW(labs(time(NULL) - now.tv_sec) < 1000); SHOW(timespec_get(&before, TIME_UTC) == TIME_UTC);
    clock_gettime(CLOCK_MONOTONIC, &before);
    SHOW(sleep(0)); SHOW(usleep(1000)); SHOW(nanosleep(&(struct timespec){0, 1000000}, NULL));
    clock_gettime(CLOCK_MONOTONIC, &after);
    SHOW((after.tv_sec - before.tv_sec) * 1000000000 + after.tv_nsec - before.tv_nsec >= 2000000);
}

static void strings(void)
{
    char *copy = strdup("a=1;b=2"), *start = strndup(copy, 3), *state;
    SHOW_STRING(start); SHOW(strcasecmp("MiniC", "minic")); SHOW(strncasecmp("ABx", "aby", 2));
    for (char *part = strtok_r(copy, ";", &state); part; part = strtok_r(NULL, ";", &state))
        puts(part);
    free(copy);
    free(start);
    srand48(1);
    srandom(1);
    SHOW_REAL(drand48()); SHOW(random());
}

static void options(void)
{
    char *arguments[] = {"program", "-v", "-n", "12", "file", NULL};
    for (int option; (option = getopt(5, arguments, "vn:")) != -1;)
        printf("-%c %s\n", option, option == 'n' ? optarg : "on");
    SHOW_STRING(arguments[optind]);
}

static void processes(void)
{
    int ends[2], status;
    SHOW(pipe(ends)); SHOW(isatty(ends[0]));
    SHOW((fcntl(ends[1], F_GETFL) & O_ACCMODE) == O_WRONLY);
    fflush(stdout);
    pid_t child = fork();
    if (child == 0)
        _exit(write(ends[1], "from the\nchild", 14));
    close(ends[1]);

    FILE *input = fdopen(ends[0], "r");
    char *line = NULL;
    size_t capacity = 0;
    for (ssize_t length; (length = getline(&line, &capacity, input)) != -1;)
        printf("%zd %.5s\n", length, line);
    free(line);
    fclose(input);
    SHOW(waitpid(child, &status, 0) == child); SHOW(WIFEXITED(status)); SHOW(WEXITSTATUS(status));
}

int main(void)
{
    times();
    strings();
    options();
    processes();
    return 0;
}
