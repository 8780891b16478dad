#include "io/caption.h"

#include "base/number.h"
#include "base/text.h"

int caption_fit(const char *text, int width) {
    size_t length = text_fit(text, int_max(0, width));
    while (length > 0 && text[length] != '\0' && text[length] != ' ')
        length--;
    while (length > 0 && strchr(" ,+", text[length - 1]) && text[length] != '\0')
        length--;
    return (int)length;
}
