/* Keys, and the movements that mean the same on every screen. */
#pragma once

#include "base/label.h"

/* A Unicode character, or one of the names below. */
typedef int Key;

enum {
    KEY_NOTHING = 0,
    KEY_TAB = '\t',
    KEY_RETURN = '\n',
    KEY_ESCAPE = 27,
    KEY_ERASE = 127,
    KEY_ARROW_UP = -100,
    KEY_ARROW_DOWN,
    KEY_ARROW_LEFT,
    KEY_ARROW_RIGHT,
    KEY_PAGE_UP,
    KEY_PAGE_DOWN,
    KEY_LINE_START,
    KEY_LINE_END,
    KEY_DELETE,
    KEY_BACK_TAB,
    KEY_PASTE, /* of terminal_pasted(); only a field takes it */
    KEY_WINDOW_CHANGED,
    KEY_GONE, /* the terminal has closed, or the program was asked to end */
};

#define KEY_CONTROL(letter) ((letter)&0x1F)

Label key_label(Key key);

typedef enum {
    MOVE_UP,
    MOVE_DOWN,
    MOVE_LEFT,
    MOVE_RIGHT,
    MOVE_PAGE_UP,
    MOVE_PAGE_DOWN,
    MOVE_TOP,
    MOVE_BOTTOM,
    MOVE_FIRST_COLUMN,
    MOVE_LAST_COLUMN,
    MOVE_NONE,
} Motion;

typedef struct {
    Key key, vi_key;
    const char *help;
} MotionKeys;

extern const MotionKeys motion_keys[MOVE_NONE];

Motion motion_of(Key key);
/* Its keys: "Up, k". */
Label motion_label(Motion motion);
/* Where a vertical motion takes a position among `count`; other motions leave it. */
int motion_apply(Motion motion, int position, int count, int page);
/* The first visible position of a window that has to show `position`. */
int motion_scroll(int first, int position, int count, int window);
