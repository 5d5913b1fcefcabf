/* Reading the options of a command line. */
#pragma once
extern char *optarg;
extern int optind, opterr, optopt;
int getopt(int __argc, char *const *__argv, const char *__options);
