/* Solves a polynomial whose coefficients are GMP's integers, and takes the intervals back as GMP's
 * fractions. No integer goes through text. It is valid C99 and C++17:
 *
 *     cc gmp.c $(pkg-config --cflags --libs logcf gmp)
 */
#include <gmp.h>
#include <logcf.h>
#include <stdio.h>
#include <stdlib.h>

#if GMP_NUMB_BITS != 64
#error "This example needs 64-bit limbs. With others, use mpz_export."
#endif

enum { DEGREE = 25 };

static void check(logcf_status status) {
    if (status == LOGCF_OK) return;
    fprintf(stderr, "logcf: %s\n", logcf_error_message());
    exit(1);
}

/* Valid until z changes. */
static logcf_int view(const mpz_t z) {
    logcf_int integer = {(const uint64_t *)mpz_limbs_read(z), mpz_size(z), mpz_sgn(z) < 0};
    return integer;
}

/* Moves an integer that logcf wrote into z. */
static void take_integer(mpz_t z, logcf_int *integer) {
    mpz_import(z, integer->count, -1, sizeof(uint64_t), 0, 0, integer->limbs);
    if (integer->negative) mpz_neg(z, z);
    logcf_int_free(integer);
}

/* Moves a rational number into q. */
static void take_fraction(mpq_t q, logcf_solver *solver, logcf_number *x) {
    logcf_int numerator, denominator;
    check(logcf_number_to_limbs(solver, x, &numerator, &denominator));
    take_integer(mpq_numref(q), &numerator);
    take_integer(mpq_denref(q), &denominator);
    logcf_number_free(x);
}

/* (x + 1)(x + 2)...(x + 25) + x^24 / 2^40, times 2^40. The small term leaves 19 roots real. */
static logcf_poly *perturbed_wilkinson(void) {
    mpz_t c[DEGREE + 1];
    logcf_int views[DEGREE + 1];
    logcf_poly *p;
    for (int i = 0; i <= DEGREE; i++) mpz_init(c[i]);
    mpz_setbit(c[0], 40);
    for (int k = 1; k <= DEGREE; k++) {
        for (int i = k; i >= 0; i--) {
            mpz_mul_ui(c[i], c[i], k);
            if (i > 0) mpz_add(c[i], c[i], c[i - 1]);
        }
    }
    mpz_add_ui(c[DEGREE - 1], c[DEGREE - 1], 1);

    for (int i = 0; i <= DEGREE; i++) views[i] = view(c[i]);
    check(logcf_poly_from_limbs(views, DEGREE + 1, &p));
    for (int i = 0; i <= DEGREE; i++) mpz_clear(c[i]);
    return p;
}

int main(void) {
    logcf_poly *p = perturbed_wilkinson();
    logcf_solver *solver;
    logcf_roots *roots;
    size_t count;
    mpq_t below, above;
    mpq_inits(below, above, NULL);

    check(logcf_solver_new(&solver));
    check(logcf_isolate(solver, p, NULL, NULL, &roots));
    check(logcf_roots_count(roots, &count));
    for (size_t i = 0; i < count; i++) {
        logcf_number *root, *lo, *hi;
        char *digits;
        check(logcf_roots_value(roots, i, &root));
        check(logcf_number_to_decimal(solver, root, 20, &digits));
        check(logcf_number_bounds(solver, root, 10, &lo, &hi));
        take_fraction(below, solver, lo);
        take_fraction(above, solver, hi);
        gmp_printf("%s is between %Qd and %Qd\n", digits, below, above);
        logcf_text_free(digits);
        logcf_number_free(root);
    }

    mpq_clears(below, above, NULL);
    logcf_roots_free(roots);
    logcf_poly_free(p);
    logcf_solver_free(solver);
    return 0;
}
