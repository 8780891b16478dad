#include "io/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_read(const char *path, Text *content, Error *error) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return FAIL(error, "%s: cannot be read: %s. Check the name and your permissions.", path,
                    strerror(errno));
    struct stat status;
    bool fits = fstat(fileno(file), &status) != 0 || status.st_size <= FILE_SIZE_LIMIT;
    char block[1 << 16];
    for (size_t size; fits && (size = fread(block, 1, sizeof block, file)) > 0;) {
        text_add_bytes(content, block, size);
        fits = content->length <= FILE_SIZE_LIMIT;
    }
    const int fault = ferror(file) ? errno : 0;
    fclose(file);
    if (fault)
        return FAIL(error, "%s: cannot be read: %s.", path, strerror(fault));
    return fits ||
           FAIL(
               error,
               "%s: is larger than the limit of %d MB. Split it and import the parts with --merge.",
               path, FILE_SIZE_LIMIT >> 20);
}

static bool write_all(int file, const char *bytes, size_t size) {
    while (size > 0) {
        const ssize_t written = write(file, bytes, size);
        if (written < 0)
            return false;
        bytes += written;
        size -= (size_t)written;
    }
    return true;
}

/* A file is written under another name, and renamed once it is whole. */
typedef struct {
    const char *path, *target; /* the same for a pipe or a device, which is written to directly */
    bool created;
} PartFile;

static bool write_draft(const OutputFile *output, Arena *arena, PartFile *draft) {
    struct stat status;
    const bool exists = stat(output->path, &status) == 0,
               direct = exists && !S_ISREG(status.st_mode);
    char resolved[PATH_MAX];
    const bool linked = exists && !direct && realpath(output->path, resolved);
    draft->target = linked ? arena_copy(arena, resolved) : output->path;
    draft->path =
        direct ? draft->target : arena_format(arena, "%s.%d.part", draft->target, (int)getpid());
    if (exists && access(draft->target, W_OK) != 0)
        return false;
    /* A replaced file is open to nobody who could not read the old one. */
    const mode_t mode = (output->secret ? 0600 : 0666) & (exists ? status.st_mode : 0666);
    const int file =
        open(draft->path, O_WRONLY | O_CLOEXEC | (direct ? 0 : O_CREAT | O_EXCL), mode);
    if (file < 0)
        return false;
    draft->created = !direct;
    const bool written = write_all(file, text_string(&output->content), output->content.length) &&
                         (direct || fdatasync(file) == 0);
    return close(file) == 0 && written;
}

static bool refuse_writing(const char *path, Error *error) {
    return FAIL(error,
                "%s: cannot be written: %s. Check the folder, its permissions and the free space.",
                path, strerror(errno));
}

void file_sync_name(const char *path) {
    Arena scratch = {0};
    const int length = (int)(file_base_name(path) - path);
    const int folder = open(arena_format(&scratch, "%.*s.", length, path), O_RDONLY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
    arena_free(&scratch);
}

bool file_write_all(const OutputFile *files, int count, Error *error) {
    Arena scratch = {0};
    PartFile *drafts = NEW(&scratch, PartFile, count);
    bool written = true;
    for (int at = 0; written && at < count; at++)
        written =
            write_draft(&files[at], &scratch, &drafts[at]) || refuse_writing(files[at].path, error);
    for (int at = 0; at < count; at++) {
        if (written && drafts[at].created)
            written = rename(drafts[at].path, drafts[at].target) == 0 ||
                      refuse_writing(files[at].path, error);
        if (!written && drafts[at].created)
            unlink(drafts[at].path);
    }
    for (int at = 0; written && at < count; at++)
        if (drafts[at].created)
            file_sync_name(drafts[at].target);
    arena_free(&scratch);
    return written;
}

bool file_write(const char *path, const Text *content, bool secret, Error *error) {
    return file_write_all(&(OutputFile){path, *content, secret}, 1, error);
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

const char *file_unused_name(Arena *arena, const char *path) {
    const char *name = path;
    for (int copy = 2; file_exists(name); copy++)
        name = arena_format(arena, "%s-%d", path, copy);
    return name;
}

bool file_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

const char *file_expand_home(Arena *arena, const char *path) {
    const char *home = getenv("HOME");
    const bool at_home = path[0] == '~' && (path[1] == '/' || !path[1]);
    return at_home && home ? arena_format(arena, "%s%s", home, path + 1) : path;
}

const char *file_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool file_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(file_base_name(path), '.');
    return dot && strcasecmp(dot, extension) == 0;
}

bool file_has_any_extension(const char *path, const char *const *extensions) {
    while (*extensions && !file_has_extension(path, *extensions))
        extensions++;
    return *extensions != NULL;
}

bool folder_create(const char *path, Error *error) {
    Arena scratch = {0};
    int fault = ENOTDIR;
    for (size_t end = 1; end <= strlen(path); end++)
        if ((path[end] == '/' || !path[end]) &&
            mkdir(arena_copy_part(&scratch, path, end), 0777) != 0 && errno != EEXIST)
            fault = errno;
    arena_free(&scratch);
    return file_is_folder(path) ||
           FAIL(error, "%s: cannot be made a folder: %s. Choose another place.", path,
                strerror(fault));
}

bool folder_list(const char *path, Lines *paths, Error *error) {
    struct dirent **entries;
    const int count = scandir(path, &entries, NULL, alphasort);
    if (count < 0)
        return FAIL(error, "%s: cannot be listed: %s. Check your permissions.", path,
                    strerror(errno));
    const char *slash = path[strlen(path) - 1] == '/' ? "" : "/";
    for (int at = 0; at < count; at++) {
        if (entries[at]->d_name[0] != '.')
            lines_add(paths, "%s%s%s", path, slash, entries[at]->d_name);
        free(entries[at]);
    }
    free(entries);
    return true;
}
