/* What the fuzz targets share. Each is one file, built and run by `make fuzz`. */
#pragma once

#include "app/transfer/import.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Tries the import against the demo network without changing that, and frees it. */
void fuzz_run_import(Import *import);
