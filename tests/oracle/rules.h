/* The rule of each query. */
#ifndef GRAZE_ORACLE_RULES_H
#define GRAZE_ORACLE_RULES_H

#include "oracle/row_check.h"

/* intersect.c */
rule line_circle_rule, implicit_line_circle_rule, circle_circle_rule, radical_line_rule;
rule point_in_circle_rule, circle_at_angle_rule, circle_at_half_angle_rule;

/* tangent.c */
rule tangents_from_point_rule, tangents_normal_to_line_rule, tangents_between_circles_rule;

/* fit.c */
rule fit_point_point_rule, fit_point_line_rule, fit_line_line_rule;
rule fit_point_circle_rule, fit_line_circle_rule, fit_circle_circle_rule;

/* segment.c, arc_arc.c */
rule segment_circle_rule, segment_arc_rule, arc_arc_rule;

/* collide.c */
rule ray_circle_rule, circle_contact_rule, sweep_circle_circle_rule, sweep_circle_segment_rule;
rule sweep_circle_edge_rule, nearest_in_circle_rule;

/* edge_edge.c, edge.c */
rule edge_edge_rule, nearest_on_edge_rule, circle_edge_contact_rule;

#endif
