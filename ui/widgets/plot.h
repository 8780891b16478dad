/* A chart of columns or lines, on the screen. */
#pragma once

#include "canvas.h"
#include "io/chart.h"

/* Fills the area, with the title, the axes and a legend. It needs about five rows. */
void plot_draw(const Chart *chart, Rect area);
