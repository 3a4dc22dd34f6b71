/* Polynomials in one variable, and their roots. */
#include "check.h"

static logcf_roots *isolate(const logcf_poly *p, const char *lo, const char *hi) {
    logcf_roots *roots;
    OK(logcf_isolate(solver, p, lo ? number(lo) : NULL, hi ? number(hi) : NULL, &roots));
    return roots;
}

static void sources(void) {
    logcf_poly *p;
    logcf_roots *roots;
    OK(logcf_poly_from_i64((int64_t[]){-2, 4, -1, -2, 1, 0}, 6, &p));
    roots = isolate(p, NULL, NULL);
    logcf_poly_free(p);
    ROOTS_ARE(roots, "-sqrt(2)", "1", "1", "sqrt(2)", NULL);
    OK(logcf_poly_from_i64((int64_t[]){INT64_MIN, INT64_MAX}, 2, &p));
    ROOTS_ARE(isolate(keep_poly(p), NULL, NULL), "2^63/(2^63 - 1)", NULL);
    OK(logcf_poly_from_f64((double[]){-0.1, 0.5}, 2, &p));
    ROOTS_ARE(isolate(keep_poly(p), NULL, NULL), "3602879701896397/2^54", NULL);
    const logcf_int big[] = {{(uint64_t[]){0, 0, 1}, 3, 1}, {NULL, 0, 0}, {(uint64_t[]){1}, 1, 0}};
    OK(logcf_poly_from_limbs(big, 3, &p));
    ROOTS_ARE(isolate(keep_poly(p), NULL, NULL), "-2^64", "2^64", NULL);

    ROOTS_ARE(isolate(poly("x^2 + 1"), NULL, NULL), NULL);
    ROOTS_ARE(isolate(poly("7"), NULL, NULL), NULL);
    ROOTS_ARE(isolate(poly("(x - sqrt(2))^2 x"), NULL, NULL), "0", "sqrt(2)", "sqrt(2)", NULL);
    ROOTS_ARE(isolate(poly("(x^2 - 1)/(x - 1)"), NULL, NULL), "-1", NULL);

    INVALID(logcf_poly_from_f64((double[]){1, NAN}, 2, &p), "NaN");
    FAILS(logcf_poly_from_text(solver, "x +\n* 2", &p), LOGCF_PARSE_ERROR, "line 2");
    FAILS(logcf_poly_from_text(solver, "x^(10^9)", &p), LOGCF_LIMIT_EXCEEDED, "degree");
    OK(logcf_poly_from_i64(NULL, 0, &p));
    FAILS(logcf_isolate(solver, keep_poly(p), NULL, NULL, &roots), LOGCF_ZERO_POLYNOMIAL, "zero");
}

static void ranges(void) {
    logcf_poly *p = poly("(x^2 - 2) (3x - 1) (x - 2)");
    logcf_roots *roots;
    ROOTS_ARE(isolate(p, "1/3", "2"), "1/3", "sqrt(2)", "2", NULL);
    ROOTS_ARE(isolate(p, NULL, "0"), "-sqrt(2)", NULL);
    ROOTS_ARE(isolate(p, "sqrt(2)", NULL), "sqrt(2)", "2", NULL);
    ROOTS_ARE(isolate(p, "sqrt(3)", "sqrt(3)"), NULL);
    INVALID(logcf_isolate(solver, p, number("1"), number("0"), &roots), "reversed");
    INVALID(logcf_isolate(solver, p, number("sqrt(2)"), number("1"), &roots), "reversed");
}

static int sign_at(const logcf_poly *p, const logcf_number *x) {
    int sign;
    OK(logcf_sign_at(solver, p, x, &sign));
    return sign;
}

/* The polynomial has three simple roots, none of them rational. */
static void intervals(const logcf_poly *p) {
    logcf_roots *roots = isolate(p, NULL, NULL);
    logcf_number *x, *lo, *hi;
    size_t multiplicity;
    for (size_t i = 0; i < 3; i++) {
        OK(logcf_roots_value(roots, i, &x));
        OK(logcf_roots_interval(roots, i, &lo, &hi));
        CHECK(compare(keep(lo), keep(x)) < 0 && compare(x, keep(hi)) < 0);
        CHECK(sign_at(p, x) == 0 && sign_at(p, hi) == (i % 2 ? -1 : 1));
        CHECK(sign_at(p, lo) == -sign_at(p, hi));
    }
    INVALID(logcf_roots_value(roots, 3, &x), "`index` is 3");
    INVALID(logcf_roots_multiplicity(roots, 3, &multiplicity), "`index` is 3");
    INVALID(logcf_roots_interval(roots, SIZE_MAX, &lo, &hi), "`index`");
    logcf_roots_free(roots);
}

static void test(void) {
    int sign;
    sources();
    ranges();
    intervals(poly("x^3 - 3x + 1"));
    intervals(poly("x^3 - 3x + 2^(1/5)"));
    CHECK(sign_at(poly("1/x"), number("-2")) == -1);
    FAILS(logcf_sign_at(solver, poly("1/x"), number("0"), &sign), LOGCF_UNDEFINED, "division");
}
