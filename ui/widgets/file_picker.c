#include "widgets/file_picker.h"

#include "io/file.h"
#include "widgets/picker.h"

/* One folder's list: what each item of the picker leads to. */
typedef struct {
    Picker picker;
    Lines paths;
} FolderList;

static bool is_wanted(const char *path, const char *const *extensions) {
    return file_has_any_extension(path, extensions) && !file_is_folder(path);
}

static void add(FolderList *listing, const char *path, const char *label, const char *note) {
    lines_add(&listing->paths, "%s", path);
    picker_add(&listing->picker, label, note);
}

static void list(Ui *ui, const char *folder, const char *const *extensions, bool folders_too,
                 FolderList *listing) {
    Lines entries = {0};
    Error error;
    ui_check(ui, folder_list(folder, &entries, &error), &error);
    int files = 0;
    for (int at = 0; at < entries.count; at++)
        files += is_wanted(entries.items[at], extensions);
    if (files > 0 && folders_too)
        add(listing, folder, "(this whole folder)", label_count(files, "file", "files").text);
    add(listing, arena_format(&entries.arena, "%s/..", folder), "..", "the folder above");
    for (int at = 0; at < entries.count; at++) {
        const char *path = entries.items[at];
        if (file_is_folder(path))
            add(listing, path, label_format("%s/", file_base_name(path)).text, NULL);
        else if (is_wanted(path, extensions))
            add(listing, path, file_base_name(path), NULL);
    }
    lines_free(&entries);
}

static const char *resolve(const char *path, Arena *arena) {
    char resolved[PATH_MAX];
    return arena_copy(arena, realpath(path, resolved) ? resolved : path);
}

const char *file_picker_run(Ui *ui, const char *const *extensions, bool folders_too, Arena *arena) {
    for (const char *folder = resolve(".", arena);;) {
        FolderList listing = {{.title = folder}};
        list(ui, folder, extensions, folders_too, &listing);
        const int chosen = picker_run(ui, &listing.picker, NULL);
        const char *path = chosen == NONE ? NULL : arena_copy(arena, listing.paths.items[chosen]);
        lines_free(&listing.paths);
        if (!path || text_equal(path, folder) || !file_is_folder(path))
            return path;
        folder = resolve(path, arena);
    }
}
