/* Terms as a graph of sums and products. Digits can be worked out from it again at any time, so they need
 * not all be held at once. */
#ifndef GRAZE_REFERENCE_GRAPH_H
#define GRAZE_REFERENCE_GRAPH_H

#include "reference/big.h"
#include "reference/workspace.h"

/* Each returns the id of a new node, or 0 if the workspace is exhausted. */
int graze_graph_input(workspace *space, double value);
int graze_graph_add(workspace *space, int a, int b);
int graze_graph_mul(workspace *space, int a, int b);

/* The digits last until the workspace is next used. */
big graze_graph_value(workspace *space, int id);

#endif
