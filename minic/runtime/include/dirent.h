/* POSIX: reading a directory. */
#pragma once

typedef struct __dirstream DIR;
struct dirent {
    unsigned long d_ino;
    long d_off;
    unsigned short d_reclen;
    unsigned char d_type;
    char d_name[256];
};

#define DT_UNKNOWN 0
#define DT_DIR 4
#define DT_REG 8
#define DT_LNK 10

DIR *opendir(const char *__path);
struct dirent *readdir(DIR *__directory);
void rewinddir(DIR *__directory);
int closedir(DIR *__directory);
