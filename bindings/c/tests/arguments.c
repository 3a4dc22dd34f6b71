/* Each pointer of each function as null, and lengths that no array has. */
#include "check.h"

#define IS_NULL(name, call) INVALID(call, "`" #name "` is null")
#define TOO_LONG(name, call) INVALID(call, "`" #name "` is longer")

/* Good arguments. */
static const int64_t small[] = {1};
static const uint32_t powers[] = {1};
static const double reals[] = {1, 1};
static const uint64_t limb = 1;
static const logcf_int one = {&limb, 1, 0};
static const logcf_number *x;
static logcf_poly *p;
static logcf_mpoly *m;
static logcf_roots *roots;

/* Outputs, which no failed call may write. */
static logcf_number *y;
static logcf_poly *new_p;
static logcf_mpoly *new_m;
static logcf_roots *new_roots;
static logcf_int integer;
static char *text;
static uint64_t work = 7;
static size_t size = 7;
static int sign = 7;
static double real;

static void null_pointers(void) {
    IS_NULL(out, logcf_solver_new(NULL));
    IS_NULL(solver, logcf_solver_set(NULL, LOGCF_MAX_WORK, 1));
    IS_NULL(solver, logcf_solver_work(NULL, &work));
    IS_NULL(out, logcf_solver_work(solver, NULL));
    IS_NULL(solver, logcf_solver_cancel(NULL));
    IS_NULL(solver, logcf_solver_resume(NULL));
    IS_NULL(out, logcf_number_from_i64(1, NULL));
    IS_NULL(out, logcf_number_from_f64(1, NULL));
    IS_NULL(numerator, logcf_number_from_limbs(NULL, &one, &y));
    IS_NULL(denominator, logcf_number_from_limbs(&one, NULL, &y));
    IS_NULL(out, logcf_number_from_limbs(&one, &one, NULL));
    IS_NULL(solver, logcf_number_from_text(NULL, "1", &y));
    IS_NULL(text, logcf_number_from_text(solver, NULL, &y));
    IS_NULL(out, logcf_number_from_text(solver, "1", NULL));
    IS_NULL(x, logcf_number_copy(NULL, &y));
    IS_NULL(out, logcf_number_copy(x, NULL));
    IS_NULL(x, logcf_number_to_text(NULL, &text));
    IS_NULL(out, logcf_number_to_text(x, NULL));
    IS_NULL(solver, logcf_number_to_f64(NULL, x, &real));
    IS_NULL(x, logcf_number_to_f64(solver, NULL, &real));
    IS_NULL(out, logcf_number_to_f64(solver, x, NULL));
    IS_NULL(solver, logcf_number_to_decimal(NULL, x, 1, &text));
    IS_NULL(x, logcf_number_to_decimal(solver, NULL, 1, &text));
    IS_NULL(out, logcf_number_to_decimal(solver, x, 1, NULL));
    IS_NULL(solver, logcf_number_to_limbs(NULL, x, &integer, &integer));
    IS_NULL(x, logcf_number_to_limbs(solver, NULL, &integer, &integer));
    IS_NULL(numerator, logcf_number_to_limbs(solver, x, NULL, &integer));
    IS_NULL(denominator, logcf_number_to_limbs(solver, x, &integer, NULL));
    IS_NULL(solver, logcf_number_bounds(NULL, x, 1, &y, &y));
    IS_NULL(x, logcf_number_bounds(solver, NULL, 1, &y, &y));
    IS_NULL(lo, logcf_number_bounds(solver, x, 1, NULL, &y));
    IS_NULL(hi, logcf_number_bounds(solver, x, 1, &y, NULL));
    IS_NULL(solver, logcf_number_polynomial(NULL, x, &text, &size));
    IS_NULL(x, logcf_number_polynomial(solver, NULL, &text, &size));
    IS_NULL(polynomial, logcf_number_polynomial(solver, x, NULL, &size));
    IS_NULL(index, logcf_number_polynomial(solver, x, &text, NULL));
    IS_NULL(solver, logcf_sign(NULL, x, &sign));
    IS_NULL(x, logcf_sign(solver, NULL, &sign));
    IS_NULL(out, logcf_sign(solver, x, NULL));
    IS_NULL(solver, logcf_compare(NULL, x, x, &sign));
    IS_NULL(a, logcf_compare(solver, NULL, x, &sign));
    IS_NULL(b, logcf_compare(solver, x, NULL, &sign));
    IS_NULL(out, logcf_compare(solver, x, x, NULL));
    IS_NULL(a, logcf_add(NULL, x, &y));
    IS_NULL(b, logcf_add(x, NULL, &y));
    IS_NULL(out, logcf_add(x, x, NULL));
    IS_NULL(a, logcf_subtract(NULL, x, &y));
    IS_NULL(b, logcf_subtract(x, NULL, &y));
    IS_NULL(out, logcf_subtract(x, x, NULL));
    IS_NULL(a, logcf_multiply(NULL, x, &y));
    IS_NULL(b, logcf_multiply(x, NULL, &y));
    IS_NULL(out, logcf_multiply(x, x, NULL));
    IS_NULL(solver, logcf_divide(NULL, x, x, &y));
    IS_NULL(a, logcf_divide(solver, NULL, x, &y));
    IS_NULL(b, logcf_divide(solver, x, NULL, &y));
    IS_NULL(out, logcf_divide(solver, x, x, NULL));
    IS_NULL(solver, logcf_power(NULL, x, 1, &y));
    IS_NULL(x, logcf_power(solver, NULL, 1, &y));
    IS_NULL(out, logcf_power(solver, x, 1, NULL));
    IS_NULL(solver, logcf_radical(NULL, x, 1, &y));
    IS_NULL(x, logcf_radical(solver, NULL, 1, &y));
    IS_NULL(out, logcf_radical(solver, x, 1, NULL));
    IS_NULL(coefficients, logcf_poly_from_i64(NULL, 1, &new_p));
    IS_NULL(out, logcf_poly_from_i64(small, 1, NULL));
    IS_NULL(coefficients, logcf_poly_from_f64(NULL, 1, &new_p));
    IS_NULL(out, logcf_poly_from_f64(reals, 1, NULL));
    IS_NULL(coefficients, logcf_poly_from_limbs(NULL, 1, &new_p));
    IS_NULL(out, logcf_poly_from_limbs(&one, 1, NULL));
    IS_NULL(solver, logcf_poly_from_text(NULL, "1", &new_p));
    IS_NULL(text, logcf_poly_from_text(solver, NULL, &new_p));
    IS_NULL(out, logcf_poly_from_text(solver, "1", NULL));
    IS_NULL(solver, logcf_sign_at(NULL, p, x, &sign));
    IS_NULL(p, logcf_sign_at(solver, NULL, x, &sign));
    IS_NULL(x, logcf_sign_at(solver, p, NULL, &sign));
    IS_NULL(out, logcf_sign_at(solver, p, x, NULL));
    IS_NULL(solver, logcf_isolate(NULL, p, x, x, &new_roots));
    IS_NULL(p, logcf_isolate(solver, NULL, x, x, &new_roots));
    IS_NULL(out, logcf_isolate(solver, p, x, x, NULL));
    IS_NULL(roots, logcf_roots_count(NULL, &size));
    IS_NULL(out, logcf_roots_count(roots, NULL));
    IS_NULL(roots, logcf_roots_value(NULL, 0, &y));
    IS_NULL(out, logcf_roots_value(roots, 0, NULL));
    IS_NULL(roots, logcf_roots_multiplicity(NULL, 0, &size));
    IS_NULL(out, logcf_roots_multiplicity(roots, 0, NULL));
    IS_NULL(roots, logcf_roots_interval(NULL, 0, &y, &y));
    IS_NULL(lo, logcf_roots_interval(roots, 0, NULL, &y));
    IS_NULL(hi, logcf_roots_interval(roots, 0, &y, NULL));
    IS_NULL(solver, logcf_roots_f64(NULL, reals, 2, 1, 1, &real, 1, &size));
    IS_NULL(coefficients, logcf_roots_f64(solver, NULL, 2, 1, 1, &real, 1, &size));
    IS_NULL(roots, logcf_roots_f64(solver, reals, 2, 1, 1, NULL, 1, &size));
    IS_NULL(found, logcf_roots_f64(solver, reals, 2, 1, 1, &real, 1, NULL));
    IS_NULL(solver, logcf_roots_f64_batch(NULL, reals, 1, 2, 1, 1, &real));
    IS_NULL(rows, logcf_roots_f64_batch(solver, NULL, 1, 2, 1, 1, &real));
    IS_NULL(roots, logcf_roots_f64_batch(solver, reals, 1, 2, 1, 1, NULL));
    IS_NULL(coefficients, logcf_mpoly_from_i64(NULL, powers, 1, 1, &new_m));
    IS_NULL(exponents, logcf_mpoly_from_i64(small, NULL, 1, 1, &new_m));
    IS_NULL(out, logcf_mpoly_from_i64(small, powers, 1, 1, NULL));
    IS_NULL(coefficients, logcf_mpoly_from_limbs(NULL, powers, 1, 1, &new_m));
    IS_NULL(exponents, logcf_mpoly_from_limbs(&one, NULL, 1, 1, &new_m));
    IS_NULL(out, logcf_mpoly_from_limbs(&one, powers, 1, 1, NULL));
    IS_NULL(solver, logcf_sign_at_point(NULL, m, &x, 1, &sign));
    IS_NULL(p, logcf_sign_at_point(solver, NULL, &x, 1, &sign));
    IS_NULL(point, logcf_sign_at_point(solver, m, NULL, 1, &sign));
    IS_NULL(out, logcf_sign_at_point(solver, m, &x, 1, NULL));
    IS_NULL(solver, logcf_roots_at_point(NULL, m, &x, 1, x, x, &new_roots));
    IS_NULL(p, logcf_roots_at_point(solver, NULL, &x, 1, x, x, &new_roots));
    IS_NULL(point, logcf_roots_at_point(solver, m, NULL, 1, x, x, &new_roots));
    IS_NULL(out, logcf_roots_at_point(solver, m, &x, 1, x, x, NULL));
}

static void null_inside_an_array(void) {
    const logcf_int hollow = {NULL, 1, 0};
    const logcf_number *gap[] = {x, NULL};
    IS_NULL(limbs, logcf_number_from_limbs(&one, &hollow, &y));
    IS_NULL(limbs, logcf_poly_from_limbs(&hollow, 1, &new_p));
    IS_NULL(limbs, logcf_mpoly_from_limbs(&hollow, powers, 1, 1, &new_m));
    IS_NULL(point[1], logcf_sign_at_point(solver, m, gap, 2, &sign));
    IS_NULL(point[1], logcf_roots_at_point(solver, m, gap, 2, NULL, NULL, &new_roots));
}

/* A length of -1, and products that overflow. */
static void impossible_lengths(void) {
    const logcf_int endless = {&limb, SIZE_MAX, 0};
    TOO_LONG(limbs, logcf_number_from_limbs(&endless, &one, &y));
    TOO_LONG(coefficients, logcf_poly_from_i64(small, SIZE_MAX, &new_p));
    TOO_LONG(coefficients, logcf_poly_from_f64(reals, SIZE_MAX, &new_p));
    TOO_LONG(coefficients, logcf_poly_from_limbs(&one, SIZE_MAX, &new_p));
    TOO_LONG(coefficients, logcf_roots_f64(solver, reals, SIZE_MAX, 0, 1, &real, 1, &size));
    TOO_LONG(rows, logcf_roots_f64_batch(solver, reals, SIZE_MAX / 2 + 1, 2, 0, 1, &real));
    TOO_LONG(exponents, logcf_mpoly_from_i64(small, powers, SIZE_MAX / 2 + 1, 2, &new_m));
    TOO_LONG(coefficients, logcf_mpoly_from_limbs(&one, NULL, SIZE_MAX, 0, &new_m));
    TOO_LONG(point, logcf_sign_at_point(solver, m, &x, SIZE_MAX, &sign));
    TOO_LONG(point, logcf_roots_at_point(solver, m, &x, SIZE_MAX, NULL, NULL, &new_roots));
    INVALID(logcf_mpoly_from_i64(small, powers, 1, SIZE_MAX, &new_m), "too many variables");
}

static void freeing_null(void) {
    logcf_text_free(NULL);
    logcf_solver_free(NULL);
    logcf_int_free(NULL);
    logcf_number_free(NULL);
    logcf_poly_free(NULL);
    logcf_roots_free(NULL);
    logcf_mpoly_free(NULL);
}

static void test(void) {
    x = number("1");
    p = poly("x");
    OK(logcf_mpoly_from_i64(small, powers, 1, 1, &m));
    OK(logcf_isolate(solver, p, NULL, NULL, &roots));
    null_pointers();
    null_inside_an_array();
    impossible_lengths();
    freeing_null();
    CHECK(!y && !new_p && !new_m && !new_roots && !integer.limbs && !text);
    CHECK(work == 7 && size == 7 && sign == 7);
    logcf_mpoly_free(m);
    logcf_roots_free(roots);
}
