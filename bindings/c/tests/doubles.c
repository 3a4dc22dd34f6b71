/* Doubles in, proven doubles out. */
#include "check.h"

#define ALL -INFINITY, INFINITY

static void one_polynomial(void) {
    double p[] = {-2, 4, -1, -2, 1, 0}, x[4];
    size_t n;
    OK(logcf_roots_f64(solver, p, 6, ALL, x, 4, &n));
    CHECK(n == 4 && x[0] == -sqrt(2) && x[1] == 1 && x[2] == 1 && x[3] == sqrt(2));
    /* The double nearest to the square root of 2 lies above it. */
    CHECK(logcf_roots_f64(solver, p, 5, 1, sqrt(2), x, 4, &n) == LOGCF_OK && n == 3);
    CHECK(logcf_roots_f64(solver, p, 5, sqrt(2), INFINITY, x, 4, &n) == LOGCF_OK && n == 0);
    n = 9;
    CHECK(logcf_roots_f64(solver, p, 1, ALL, NULL, 0, &n) == LOGCF_OK && n == 0);

    INVALID(logcf_roots_f64(solver, p, 5, ALL, x, 3, &n), "room for 4");
    INVALID(logcf_roots_f64(solver, p, 5, 1, 0, x, 4, &n), "reversed");
    INVALID(logcf_roots_f64(solver, p, 5, NAN, 0, x, 4, &n), "NaN");
    INVALID(logcf_roots_f64(solver, (double[]){INFINITY, 1}, 2, ALL, x, 4, &n), "infinite");
    INVALID(logcf_roots_f64(solver, p, 3, ALL, p + 2, 2, &n), "overlaps");
    CHECK(p[2] == -1);
    FAILS(logcf_roots_f64(solver, NULL, 0, ALL, x, 4, &n), LOGCF_ZERO_POLYNOMIAL, "zero");
}

static void batches(void) {
    double rows[] = {-4, 0, 1, 1, 0, 1, -1, 2, 0, 0, 0, 0}, x[8];
    OK(logcf_roots_f64_batch(solver, rows, 3, 3, ALL, x));
    CHECK(x[0] == -2 && x[1] == 2 && isnan(x[2]) && isnan(x[3]) && x[4] == 0.5 && isnan(x[5]));
    OK(logcf_roots_f64_batch(solver, rows, 1, 3, 0, 2, x));
    CHECK(x[0] == 2 && isnan(x[1]));
    OK(logcf_roots_f64_batch(solver, NULL, 0, 3, ALL, NULL));
    OK(logcf_roots_f64_batch(solver, rows + 2, 2, 1, ALL, NULL));

    FAILS(logcf_roots_f64_batch(solver, rows, 4, 3, ALL, x), LOGCF_ZERO_POLYNOMIAL, "row 3");
    INVALID(logcf_roots_f64_batch(solver, rows, 3, 0, ALL, x), "`width`");
    INVALID(logcf_roots_f64_batch(solver, rows, 3, 3, 1, 0, x), "reversed");
    INVALID(logcf_roots_f64_batch(solver, rows, 3, 3, ALL, rows), "overlaps");
}

static void test(void) {
    one_polynomial();
    batches();
}
