/* Choosing a file or a folder by walking through the folders. */
#pragma once

#include "ui.h"

/* Starts in the working folder, and lists only files with one of the extensions, which end with
 * NULL. A folder that has such files can be chosen whole. Returns the path, or NULL. */
const char *file_picker_run(Ui *ui, const char *const *extensions, bool folders_too, Arena *arena);
