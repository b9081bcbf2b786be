/* graze: exact circle and line queries in bulk. This header includes all the others but io.h.
 *
 * Every query takes views of input columns (shapes.h), a struct of output columns, and options
 * (core.h), and exists for float (_f32) and double (_f64). For all of them:
 *
 * - The status of a row is what exact arithmetic gives, for every finite input.
 * - Values keep to the accuracy bound, which docs/accuracy.md states.
 * - The bits do not depend on the vector back end, the row's position, the batch size, the columns
 *   asked for, the thread count or the caller's floating-point mode, which is left as it was.
 * - An output column that is NULL is skipped; the others hold `count` values. Outputs must not
 *   overlap inputs. Nothing outside the arrays is read or written.
 * - The output's `count` is the number of rows, so set it. Left at 0 beside operands of one row, it
 *   makes a valid call of no rows, which returns GRAZE_OK and writes nothing.
 * - A bad row gets GRAZE_INVALID and harms no other. A call that is wrong as a whole returns an
 *   error and writes nothing.
 * - A call allocates nothing and keeps no state, so any number may run at once.
 * - Every call runs on a stack of 64 KB, for any input. A query takes at most 48 KB, and a call on a
 *   scene 56 KB. A library built without optimisation, or with a sanitizer, may take more. */
#ifndef GRAZE_GRAZE_H
#define GRAZE_GRAZE_H

#include <graze/buffer.h>
#include <graze/collide.h>
#include <graze/core.h>
#include <graze/edge.h>
#include <graze/fit.h>
#include <graze/intersect.h>
#include <graze/path.h>
#include <graze/query.h>
#include <graze/region.h>
#include <graze/scene.h>
#include <graze/select.h>
#include <graze/shapes.h>
#include <graze/tangent.h>

#endif
