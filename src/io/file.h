/* Whole files and folders. */
#pragma once

#include "base/error.h"
#include "base/text.h"

enum { FILE_SIZE_LIMIT = 64 * 1024 * 1024 };

bool file_read(const char *path, Text *content, Error *error);
/* Leaves either the old file or the whole new one. A secret file is for its owner only. */
bool file_write(const char *path, const Text *content, bool secret, Error *error);

typedef struct {
    const char *path;
    Text content;
    bool secret;
} OutputFile;

/* The same for files that belong together: none is replaced until all are on the disk. */
bool file_write_all(const OutputFile *files, int count, Error *error);

bool file_exists(const char *path);
/* The path itself, or if that is taken the first free one of PATH-2, PATH-3 and so on. */
const char *file_unused_name(Arena *arena, const char *path);
bool file_is_folder(const char *path);
/* With a leading ~ replaced by the home folder, as a shell would. */
const char *file_expand_home(Arena *arena, const char *path);
/* The part after the last slash. */
const char *file_base_name(const char *path);
/* In any letter case; `extension` includes its dot. */
bool file_has_extension(const char *path, const char *extension);
/* `extensions` ends with NULL. */
bool file_has_any_extension(const char *path, const char *const *extensions);

/* Puts the name of a file that was just made or renamed on the disk, as far as the file system can.
 */
void file_sync_name(const char *path);

/* Creates the folder and its parents, as far as they are missing. */
bool folder_create(const char *path, Error *error);
/* The paths of its entries, sorted, without hidden ones. */
bool folder_list(const char *path, Lines *paths, Error *error);
