/* A solver's two calls. */
#include "check.h"

static int sign_at(const logcf_mpoly *p, const char *x0, const char *x1) {
    int sign;
    OK(logcf_sign_at_point(solver, p, (const logcf_number *[]){number(x0), number(x1)}, 2, &sign));
    return sign;
}

static logcf_roots *roots_at(const logcf_mpoly *p, const char *x0, const logcf_number *lo) {
    const logcf_number *point = number(x0);
    logcf_roots *roots;
    OK(logcf_roots_at_point(solver, p, &point, 1, lo, NULL, &roots));
    return roots;
}

static void circle(void) {
    const logcf_number *point = number("1");
    logcf_number *lo, *hi;
    logcf_roots *roots;
    logcf_mpoly *p;
    int sign;
    OK(logcf_mpoly_from_i64((int64_t[]){1, -3, 1}, (uint32_t[]){2, 0, 0, 0, 0, 2}, 3, 2, &p));
    CHECK(sign_at(p, "sqrt(2)", "-1") == 0 && sign_at(p, "0", "1") == -1);
    CHECK(sign_at(p, "sqrt(2)", "1 + 10^-50") == 1);
    ROOTS_ARE(roots_at(p, "1", NULL), "-sqrt(2)", "sqrt(2)", NULL);
    ROOTS_ARE(roots_at(p, "sqrt(2)", number("0")), "1", NULL);
    ROOTS_ARE(roots_at(p, "2", NULL), NULL);
    roots = roots_at(p, "sqrt(3)", NULL);
    INVALID(logcf_roots_interval(roots, 0, &lo, &hi), "logcf_number_bounds");
    ROOTS_ARE(roots, "0", "0", NULL);

    INVALID(logcf_sign_at_point(solver, p, &point, 1, &sign), "variable 1");
    INVALID(logcf_roots_at_point(solver, p, NULL, 0, NULL, NULL, &roots), "no coordinate");
    INVALID(logcf_roots_at_point(solver, p, &point, 1, point, number("0"), &roots), "reversed");
    logcf_mpoly_free(p);
}

static void test(void) {
    const logcf_int big[] = {{(uint64_t[]){0, 1}, 2, 0}, {(uint64_t[]){1}, 1, 1}};
    const logcf_number *zero = number("0");
    logcf_roots *roots;
    logcf_mpoly *p;
    int sign;
    circle();

    /* 2^64 x0 x1 - x0 */
    OK(logcf_mpoly_from_limbs(big, (uint32_t[]){1, 1, 1, 0}, 2, 2, &p));
    ROOTS_ARE(roots_at(p, "sqrt(5)", NULL), "2^-64", NULL);
    FAILS(logcf_roots_at_point(solver, p, &zero, 1, NULL, NULL, &roots), LOGCF_ZERO_POLYNOMIAL,
          "zero");
    logcf_mpoly_free(p);

    OK(logcf_mpoly_from_i64((int64_t[]){2, -5}, NULL, 2, 0, &p));
    CHECK(logcf_sign_at_point(solver, p, NULL, 0, &sign) == LOGCF_OK && sign == -1);
    logcf_mpoly_free(p);

    FAILS(logcf_mpoly_from_limbs(big, (uint32_t[]){1u << 31}, 1, 1, &p), LOGCF_LIMIT_EXCEEDED,
          "degree");
}
