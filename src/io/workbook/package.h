/* A zip archive of XML files, which is what a workbook is. */
#pragma once

#include "base/error.h"
#include "base/text.h"

enum { UNPACKED_SIZE_LIMIT = 200 * 1024 * 1024 };

typedef struct Package Package;

/* Names come without their namespace prefix. A callback that returns false has filled the error,
 * and ends the reading. Either may be NULL. */
typedef struct {
    bool (*open)(void *context, const char *element, const char *const *attributes);
    /* `text` is what stood between the last tag and this closing one. */
    bool (*close)(void *context, const char *element, const char *text);
    void *context;
} XmlHandler;

/* Borrows all its arguments, and reports every later failure in this `error`. NULL on failure. */
Package *package_open(const char *path, const char *bytes, size_t size, Error *error);
void package_close(Package *package);
bool package_has(const Package *package, const char *part);
bool package_read(Package *package, const char *part, XmlHandler handler);
/* Counts towards the unpacked size, for text that is stored once and used many times. */
bool package_charge(Package *package, size_t size);
/* Fails, saying that the workbook is damaged and why. */
bool package_damaged(const Package *package, const char *cause);

/* "" if there is none of this name. */
const char *xml_attribute(const char *const *attributes, const char *name);
