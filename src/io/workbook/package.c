#include "io/workbook/package.h"

#include "base/label.h"

#include <expat.h>
#include <zip.h>

/* A workbook's XML is shallow, and no tag or text in it is long. */
enum { DEPTH_LIMIT = 64, TOKEN_LIMIT = 1024 * 1024, BLOCK_SIZE = 64 * 1024 };

struct Package {
    zip_t *archive;
    const char *path;
    size_t unpacked;
    Error *error;
};

typedef struct {
    Package *package;
    XmlHandler handler;
    XML_Parser parser;
    Text text;
    int depth;
    size_t since_tag; /* bytes read since the last one */
    bool failed;
} XmlReader;

bool package_damaged(const Package *package, const char *cause) {
    return FAIL(package->error,
                "%s: the workbook is damaged or cut off (%s). Save it again as .xlsx, or as CSV.",
                package->path, cause);
}

Package *package_open(const char *path, const char *bytes, size_t size, Error *error) {
    Package package = {.path = path, .error = error};
    zip_source_t *source = zip_source_buffer_create(bytes, size, 0, NULL);
    package.archive = source ? zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
    if (package.archive)
        return memcpy(heap_resize(NULL, sizeof package), &package, sizeof package);
    zip_source_free(source);
    package_damaged(&package, "it cannot be unpacked");
    return NULL;
}

void package_close(Package *package) {
    zip_discard(package->archive);
    free(package);
}

/* Some programs on Windows pack the parts with its own slashes. Negative if there is none. */
static zip_int64_t locate(const Package *package, const char *part) {
    const zip_int64_t found = zip_name_locate(package->archive, part, ZIP_FL_NOCASE);
    if (found >= 0)
        return found;
    Label name = label_format("%s", part);
    for (char *slash = strchr(name.text, '/'); slash; slash = strchr(slash, '/'))
        *slash = '\\';
    return zip_name_locate(package->archive, name.text, ZIP_FL_NOCASE);
}

bool package_has(const Package *package, const char *part) {
    return locate(package, part) >= 0;
}

static bool has_room(const Package *package, uint64_t size) {
    return size <= UNPACKED_SIZE_LIMIT - package->unpacked ||
           FAIL(package->error,
                "%s: unpacks to more than the limit of %d MB. Split it and import the parts with "
                "--merge.",
                package->path, UNPACKED_SIZE_LIMIT >> 20);
}

bool package_charge(Package *package, size_t size) {
    if (!has_room(package, size))
        return false;
    package->unpacked += size;
    return true;
}

static const char *local_name(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *xml_attribute(const char *const *attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (text_equal(local_name(*attributes), name))
            return attributes[1];
    return "";
}

static void after_tag(XmlReader *reader, bool fine) {
    text_clear(&reader->text);
    reader->since_tag = 0;
    reader->failed = !fine;
    if (!fine)
        XML_StopParser(reader->parser, XML_FALSE);
}

static void on_open(void *argument, const char *name, const char **attributes) {
    XmlReader *reader = argument;
    const XmlHandler *handler = &reader->handler;
    if (++reader->depth > DEPTH_LIMIT)
        after_tag(reader, package_damaged(reader->package, "its XML is nested too deeply"));
    else if (!reader->failed)
        after_tag(reader,
                  !handler->open || handler->open(handler->context, local_name(name), attributes));
}

static void on_close(void *argument, const char *name) {
    XmlReader *reader = argument;
    const XmlHandler *handler = &reader->handler;
    reader->depth--;
    if (!reader->failed)
        after_tag(reader, !handler->close || handler->close(handler->context, local_name(name),
                                                            text_string(&reader->text)));
}

static void on_text(void *argument, const char *text, int length) {
    text_add_bytes(&((XmlReader *)argument)->text, text, (size_t)length);
}

/* Entities, which could blow a small file up, can only be declared in one of these. */
static void on_doctype(void *argument, const char *name, const char *system, const char *public,
                       int has_subset) {
    (void)name, (void)system, (void)public, (void)has_subset;
    XmlReader *reader = argument;
    after_tag(reader, package_damaged(reader->package, "its XML declares a document type"));
}

static bool feed(XmlReader *reader, zip_file_t *file, const char *part) {
    for (;;) {
        char block[BLOCK_SIZE];
        const zip_int64_t size = zip_fread(file, block, sizeof block);
        if (size < 0)
            return package_damaged(reader->package, label_format("in %.80s", part).text);
        reader->since_tag += (size_t)size;
        if (reader->since_tag > TOKEN_LIMIT)
            return FAIL(reader->package->error,
                        "%s: holds a piece of text longer than the limit of %d MB. Remove it.",
                        reader->package->path, TOKEN_LIMIT >> 20);
        if (!package_charge(reader->package, (size_t)size))
            return false;
        if (XML_Parse(reader->parser, block, (int)size, size == 0) != XML_STATUS_OK)
            return !reader->failed &&
                   package_damaged(reader->package, label_format("in %.80s", part).text);
        if (size == 0)
            return true;
    }
}

bool package_read(Package *package, const char *part, XmlHandler handler) {
    /* The stated size makes a refusal quick. It may lie, so what comes out is counted too. */
    zip_stat_t status;
    const zip_int64_t index = locate(package, part);
    if (index < 0 || zip_stat_index(package->archive, (zip_uint64_t)index, 0, &status) != 0)
        return package_damaged(package, label_format("%.80s is missing", part).text);
    if (!has_room(package, status.size))
        return false;
    zip_file_t *file = zip_fopen_index(package->archive, status.index, 0);
    if (!file)
        return package_damaged(package, zip_strerror(package->archive));
    XmlReader reader = {package, handler, XML_ParserCreate(NULL)};
    XML_SetUserData(reader.parser, &reader);
    XML_SetElementHandler(reader.parser, on_open, on_close);
    XML_SetCharacterDataHandler(reader.parser, on_text);
    XML_SetStartDoctypeDeclHandler(reader.parser, on_doctype);
    const bool read = feed(&reader, file, part);
    XML_ParserFree(reader.parser);
    text_free(&reader.text);
    zip_fclose(file);
    return read;
}
