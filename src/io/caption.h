/* The words inside a block of a chart, on the screen or on a page. */
#pragma once

/* The length in bytes of as many whole words as fit. Cut short, P031 would read as P03. */
int caption_fit(const char *text, int width);
