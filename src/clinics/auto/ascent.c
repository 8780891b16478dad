/* With B the matrix from the stretched space to the real one, and g the slope, each round
 *
 *     walks along  B B'g / |B'g|  until the slope turns against it, and then
 *     B += (1 / STRETCH - 1) * (B r) r',  where r is B'(old g - new g) at unit length. */
#include "clinics/auto/ascent.h"

#include "base/arena.h"

#include <math.h>

/* More learns a ridge sooner, and spoils the matrix sooner too. */
static const double STRETCH = 3;
/* The step grows with each stride after so many in one line, and shrinks if one was enough. */
enum { STRIDES_BEFORE_GROWTH = 2 };
static const double STEP_GROWTH = 1.3, STEP_SHRINKAGE = 0.95;
static const double FLAT = 1e-12;

typedef struct {
    int size;
    double *matrix; /* from the stretched space to the real one, row after row */
    double *axis;   /* a unit vector of the stretched space */
    double *image;  /* the same in the real one */
} Space;

static double dot(const double *a, const double *b, int size) {
    double sum = 0;
    for (int at = 0; at < size; at++)
        sum += a[at] * b[at];
    return sum;
}

/* Points the axis along a slope. False if it is flat. */
static bool aim(Space *space, const double *slope) {
    const int size = space->size;
    ZERO(space->axis, size);
    for (int row = 0; row < size; row++)
        for (int column = 0; column < size; column++)
            space->axis[column] += space->matrix[row * size + column] * slope[row];
    const double length = sqrt(dot(space->axis, space->axis, size));
    if (length < FLAT)
        return false;
    for (int at = 0; at < size; at++)
        space->axis[at] /= length;
    for (int row = 0; row < size; row++)
        space->image[row] = dot(&space->matrix[row * size], space->axis, size);
    return true;
}

static void stretch(Space *space) {
    for (int row = 0; row < space->size; row++)
        for (int column = 0; column < space->size; column++)
            space->matrix[row * space->size + column] +=
                (1 / STRETCH - 1) * space->image[row] * space->axis[column];
}

void ascent_run(const Ascent *ascent, const double *start) {
    const int size = ascent->dimensions;
    Arena arena = {0};
    const int cells = size * size;
    Space space = {size, NEW(&arena, double, cells), NEW(&arena, double, size),
                   NEW(&arena, double, size)};
    double *point = NEW(&arena, double, size), *slope = NEW(&arena, double, size);
    double *turn = NEW(&arena, double, size), step = ascent->first_step;
    COPY(point, start, size);
    for (int at = 0; at < size; at++)
        space.matrix[at * size + at] = 1;

    int left = ascent->most_evaluations;
    bool going = ascent->evaluate(ascent->context, point, slope);
    while (going && aim(&space, slope) &&
           step * sqrt(dot(space.image, space.image, size)) > ascent->last_step) {
        COPY(turn, slope, size);
        int strides = 0;
        do {
            strides++;
            if (strides > STRIDES_BEFORE_GROWTH)
                step *= STEP_GROWTH;
            for (int at = 0; at < size; at++)
                point[at] += step * space.image[at];
            going = left > 0 && ascent->evaluate(ascent->context, point, slope);
            left--;
        } while (going && dot(space.image, slope, size) > 0);
        if (strides == 1)
            step *= STEP_SHRINKAGE;
        for (int at = 0; at < size; at++)
            turn[at] -= slope[at];
        if (aim(&space, turn))
            stretch(&space);
    }
    arena_free(&arena);
}
