/* Preloaded by test_faults.py. It counts the calls with which SQLite changes files, and at call
 * number $FAULT_AT either kills the program ($FAULT=kill) or fills the disk for good ($FAULT=full).
 * With no fault it writes a letter for each call to the file $FAULT_LOG. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

/* Returns whether the disk is full. */
static bool step(char letter) {
    static long count;
    const char *fault = getenv("FAULT"), *at = getenv("FAULT_AT"), *log = getenv("FAULT_LOG");
    if (log) {
        const int file = open(log, O_WRONLY | O_APPEND | O_CREAT, 0600);
        if (write(file, &letter, 1) != 1)
            abort();
        close(file);
    }
    if (!fault || !at || count++ < strtol(at, NULL, 10))
        return false;
    if (strcmp(fault, "kill") == 0)
        raise(SIGKILL);
    return true;
}

/* The parameters have the names that the C library's header gives them. */
ssize_t pwrite64(int fd, const void *buf, size_t n, off64_t offset) {
    struct stat status;
    if (step('w') && fstat(fd, &status) == 0 && offset + (off64_t)n > status.st_size) {
        errno = ENOSPC;
        return -1;
    }
    return syscall(SYS_pwrite64, fd, buf, n, offset);
}

/* Killing a program loses nothing that it has written, so the tests need not wait for the disk. */
int fdatasync(int fildes) {
    (void)fildes;
    step('s');
    return 0;
}

int unlink(const char *name) {
    step('u');
    return unlinkat(AT_FDCWD, name, 0);
}
