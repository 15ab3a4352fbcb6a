// Makes the file system fail as a cluster's does, for a process that has this library in LD_PRELOAD.
//
//   FAULT_CALL   write, fsync or close: of files being written. folder: fsync of a folder. rename: out of another
//                folder. status: lstat of a path that ends in FAULT_TEXT.
//   FAULT_ERROR  the errno
//   FAULT_SKIP   how many such calls succeed first
//   FAULT_TIMES  how many fail then
//   FAULT_TEXT   for fsync and close, text that the file's start must hold
//
// Each fault is announced on standard error. A failed fsync or close loses the second half of the file.

#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

static int is_call(const char *call) { return strcmp(getenv("FAULT_CALL"), call) == 0; }

static int ends_with(const char *text, const char *end) {
    return strlen(text) >= strlen(end) && strcmp(text + strlen(text) - strlen(end), end) == 0;
}

static int strikes(void) {
    static int calls;
    int turn = __sync_fetch_and_add(&calls, 1) - atoi(getenv("FAULT_SKIP"));
    if (turn < 0 || turn >= atoi(getenv("FAULT_TIMES"))) return 0;
    fputs("[fault]\n", stderr);
    return 1;
}

static int fail(void) {
    errno = atoi(getenv("FAULT_ERROR"));
    return -1;
}

static int is_being_written(int file) {
    char link[64], path[4096] = {0};
    snprintf(link, sizeof link, "/proc/self/fd/%d", file);
    return readlink(link, path, sizeof path - 1) > 0 && ends_with(path, ".tmp");
}

static int loses_data(const char *call, int file) {
    char start[256];
    const char *text = getenv("FAULT_TEXT");
    if (!is_call(call) || !is_being_written(file)) return 0;
    ssize_t length = pread(file, start, sizeof start, 0);
    if (length < 0 || !memmem(start, length, text, strlen(text)) || !strikes()) return 0;

    // A file system that merely lacks the call loses nothing.
    int error = atoi(getenv("FAULT_ERROR"));
    return error == EINVAL || error == ENOTSUP || ftruncate(file, lseek(file, 0, SEEK_END) / 2) == 0;
}

int fsync(int file) {
    struct stat status;
    if (is_call("folder") && fstat(file, &status) == 0 && S_ISDIR(status.st_mode) && strikes()) return fail();
    return loses_data("fsync", file) ? fail() : 0;
}

int close(int file) {
    int is_lost = loses_data("close", file), result = REAL(close)(file);
    return is_lost ? fail() : result;
}

ssize_t pwrite64(int file, const void *bytes, size_t count, off64_t offset) {
    return is_call("write") && is_being_written(file) && strikes() ? fail() : REAL(pwrite64)(file, bytes, count, offset);
}

int rename(const char *from, const char *to) {
    size_t folder = strrchr(from, '/') - from;
    int is_beside = strncmp(from, to, folder) == 0 && strrchr(to, '/') == to + folder;
    return is_call("rename") && !is_beside && strikes() ? fail() : REAL(rename)(from, to);
}

static int hides(const char *path) { return is_call("status") && ends_with(path, getenv("FAULT_TEXT")) && strikes(); }

int lstat64(const char *path, struct stat64 *status) { return hides(path) ? fail() : REAL(lstat64)(path, status); }

// What lstat is called in programs built for glibc before 2.33.
int __lxstat64(int version, const char *path, struct stat64 *status) {
    return hides(path) ? fail() : fstatat64(AT_FDCWD, path, status, AT_SYMLINK_NOFOLLOW);
}
