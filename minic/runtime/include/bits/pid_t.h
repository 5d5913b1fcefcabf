/* The number of a process. */
#pragma once
typedef int pid_t;
