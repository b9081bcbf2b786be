/* The polynomials behind carrier.h. This is included for each NUMBER, with the STORAGE of its functions.
 *
 * In complex numbers, let an edge run from s to e, and let w = (1 + i bulge)^2. For a point p, take
 *
 *     w (p - s) conj(e - p).
 *
 * Its imaginary part is the point's `side`: 0 on the edge's carrier, and positive to its left. Its real part
 * is the point's `inwardness`: on the carrier, that is positive between the edge's ends. */

#define JOINED(a, b) a##_##b
#define NAMED(a, b) JOINED(a, b)
#define OWN(name) NAMED(NUMBER, name)
#define ADD OWN(add)
#define SUB OWN(sub)
#define MUL OWN(mul)

typedef struct OWN(vector) {
    NUMBER x, y;
} OWN(vector);

/* The coefficients of first + middle u + last u^2. */
typedef struct OWN(quadratic) {
    NUMBER first, middle, last;
} OWN(quadratic);

STORAGE OWN(vector) OWN(step)(scratch *room, vec2 from, vec2 to) {
    return (OWN(vector)){OWN(difference)(room, to.x, from.x), OWN(difference)(room, to.y, from.y)};
}

STORAGE NUMBER OWN(dot)(OWN(vector) a, OWN(vector) b) { return ADD(MUL(a.x, b.x), MUL(a.y, b.y)); }
STORAGE NUMBER OWN(cross)(OWN(vector) a, OWN(vector) b) { return SUB(MUL(a.x, b.y), MUL(a.y, b.x)); }

STORAGE OWN(vector) OWN(w)(scratch *room, double bulge) {
    const NUMBER b = OWN(of)(room, bulge);
    return (OWN(vector)){MUL(OWN(difference)(room, 1, bulge), OWN(difference)(room, 1, -bulge)), ADD(b, b)};
}

STORAGE NUMBER OWN(length_of_w)(scratch *room, double bulge) {
    return ADD(OWN(of)(room, 1), MUL(OWN(of)(room, bulge), OWN(of)(room, bulge)));
}

/* (p - s) conj(e - p). Its imaginary part is measured from the end that p may be, to be plainly 0 there. */
STORAGE OWN(vector) OWN(product)(scratch *room, const edge2 *edge, vec2 p) {
    const OWN(vector) behind = OWN(step)(room, edge->start, p), ahead = OWN(step)(room, p, edge->end);
    const OWN(vector) chord = OWN(step)(room, edge->start, edge->end);
    return (OWN(vector)){OWN(dot)(behind, ahead),
                         OWN(cross)(chord, vec2_equal(p, edge->end) ? ahead : behind)};
}

STORAGE NUMBER OWN(side)(scratch *room, const edge2 *edge, vec2 p) {
    const OWN(vector) product = OWN(product)(room, edge, p);
    if (edge->bulge == 0)
        return product.y;
    const OWN(vector) w = OWN(w)(room, edge->bulge);
    return ADD(MUL(w.x, product.y), MUL(w.y, product.x));
}

STORAGE NUMBER OWN(inwardness)(scratch *room, const edge2 *edge, vec2 p) {
    const OWN(vector) product = OWN(product)(room, edge, p), w = OWN(w)(room, edge->bulge);
    return SUB(MUL(w.x, product.x), MUL(w.y, product.y));
}

/* The gradient of the side. */
STORAGE OWN(vector) OWN(normal)(scratch *room, const edge2 *edge, vec2 p) {
    const OWN(vector) chord = OWN(step)(room, edge->start, edge->end), w = OWN(w)(room, edge->bulge);
    const OWN(vector) back = OWN(step)(room, p, edge->start), ahead = OWN(step)(room, p, edge->end);
    return (OWN(vector)){SUB(MUL(w.y, ADD(back.x, ahead.x)), MUL(w.x, chord.y)),
                         ADD(MUL(w.y, ADD(back.y, ahead.y)), MUL(w.x, chord.x))};
}

/* The inversive product: the dot product of the two normals at any point where the carriers meet. */
STORAGE NUMBER OWN(agreement)(scratch *room, const edge2 *a, const edge2 *b) {
    const NUMBER wy = OWN(w)(room, a->bulge).y;
    return ADD(OWN(dot)(OWN(normal)(room, a, a->start), OWN(normal)(room, b, a->start)),
               MUL(ADD(wy, wy), OWN(side)(room, b, a->start)));
}

/* An edge's points are (s + z e) / (1 + z), where z = u conj(w) / |w| and u runs from 0 to infinity. This is
 * their side of the other edge's carrier, times the positive factor |w| |1 + z|^2. */
STORAGE OWN(quadratic) OWN(side_along)(scratch *room, const edge2 *edge, const edge2 *other) {
    const OWN(vector) own_chord = OWN(step)(room, edge->start, edge->end);
    const OWN(vector) chord = OWN(step)(room, other->start, other->end);
    const OWN(vector)
        behind[] = {OWN(step)(room, other->start, edge->start), OWN(step)(room, other->start, edge->end)};
    const OWN(vector)
        ahead[] = {OWN(step)(room, edge->start, other->end), OWN(step)(room, edge->end, other->end)};
    NUMBER even = ADD(OWN(cross)(chord, behind[0]), OWN(cross)(chord, behind[1])),
           odd = OWN(dot)(own_chord, chord);
    if (other->bulge != 0) {
        const OWN(vector) w = OWN(w)(room, other->bulge);
        even =
            ADD(MUL(w.x, even), MUL(w.y, ADD(OWN(dot)(behind[1], ahead[0]), OWN(dot)(behind[0], ahead[1]))));
        odd = ADD(MUL(w.x, odd),
                  MUL(w.y, SUB(OWN(cross)(behind[0], own_chord), OWN(cross)(ahead[0], own_chord))));
    }
    const NUMBER first = OWN(side)(room, other, edge->start), last = OWN(side)(room, other, edge->end);
    if (edge->bulge == 0)
        return (OWN(quadratic)){first, even, last};
    const OWN(vector) own_w = OWN(w)(room, edge->bulge);
    const NUMBER scale = OWN(length_of_w)(room, edge->bulge);
    return (OWN(quadratic)){MUL(scale, first), SUB(MUL(own_w.x, even), MUL(own_w.y, odd)), MUL(scale, last)};
}

#undef JOINED
#undef NAMED
#undef OWN
#undef ADD
#undef SUB
#undef MUL
#undef NUMBER
#undef STORAGE
